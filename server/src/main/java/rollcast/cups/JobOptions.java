package rollcast.cups;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Reads a filter's fifth argument. Quotes, braces and backslashes keep a value together; a bare name is true. */
final class JobOptions {
    private JobOptions() {}

    static Map<String, String> parse(String text) {
        Map<String, String> options = new HashMap<>();
        StringBuilder word = new StringBuilder();
        char quote = 0;
        int depth = 0;
        int next = 0;
        while (next < text.length()) {
            char letter = text.charAt(next++);
            if (letter == '\\' && next < text.length()) {
                word.append(text.charAt(next++));
            } else if (quote != 0) {
                if (letter == quote) {
                    quote = 0;
                } else {
                    word.append(letter);
                }
            } else if (letter == '\'' || letter == '"') {
                quote = letter;
            } else if (depth == 0 && (letter == ' ' || letter == '\t' || letter == '\n')) {
                add(word.toString(), options);
                word.setLength(0);
            } else {
                // cupsd does not escape a brace in a name, so only "={" opens a collection.
                if (letter == '{' && (depth > 0 || isAtStartOfValue(word))) {
                    depth++;
                } else if (letter == '}' && depth > 0) {
                    depth--;
                }
                word.append(letter);
            }
        }
        add(word.toString(), options);
        return options;
    }

    private static boolean isAtStartOfValue(StringBuilder word) {
        return word.indexOf("=") == word.length() - 1 || word.toString().endsWith("},");
    }

    private static void add(String word, Map<String, String> options) {
        String[] pair = word.split("=", 2);
        if (!pair[0].isEmpty()) {
            options.put(pair[0].toLowerCase(Locale.ROOT), pair.length == 2 ? pair[1] : "true");
        }
    }
}
