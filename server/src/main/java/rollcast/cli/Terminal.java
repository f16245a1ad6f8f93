package rollcast.cli;

import java.io.PrintWriter;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import rollcast.typeset.Glyphs;

/** Writes for people. Names come from anyone who can print, so nothing written here can steer the terminal. */
record Terminal(PrintWriter writer) {
    /** Controls, line and paragraph separators, and the marks that reverse the direction of writing. */
    private static final Pattern CONTROL_CHARACTERS = Pattern.compile("[\\p{Cc}\\u2028-\\u202E\\u2066-\\u2069]");

    static final String TO_THE_SECOND = "uuuu-MM-dd HH:mm:ss";

    /** One of the API's times, in this machine's zone. Empty stays empty. */
    static String time(String instant, String pattern) {
        return instant.isEmpty()
                ? ""
                : DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
                        .withZone(ZoneId.systemDefault())
                        .format(Instant.parse(instant));
    }

    void println(String line) {
        writer.println(CONTROL_CHARACTERS.matcher(line).replaceAll("?"));
        writer.flush();
    }

    void table(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                widths[column] = Math.max(widths[column], columns(row.get(column)));
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String cell = row.get(column);
                line.append(cell).append(" ".repeat(widths[column] - columns(cell) + 2));
            }
            println(line.toString().stripTrailing());
        }
    }

    /** A terminal gives two columns to an East Asian letter, and none to an accent. */
    private static int columns(String text) {
        return text.codePoints()
                .filter(character -> Character.getType(character) != Character.NON_SPACING_MARK)
                .map(Glyphs::columns)
                .sum();
    }
}
