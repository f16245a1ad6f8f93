package rollcast.markup;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcast.message.MessageCode;
import rollcast.receipt.Area.Align;
import rollcast.receipt.Span;
import rollcast.receipt.Style;
import rollcast.receipt.Style.Emphasis;

/** Takes one line of ReceiptLine apart: its columns, and their properties or their text. */
final class ReceiptLineSyntax {
    enum Property {
        ALIGN("a"),
        BORDER("b"),
        CODE("c"),
        IMAGE("i"),
        OPTION("o"),
        TEXT("t"),
        WIDTH("w"),
        COMMAND("x"),
        COMMENT("_");

        private final String shortName;

        Property(String shortName) {
            this.shortName = shortName;
        }

        static Optional<Property> named(String name) {
            return List.of(values()).stream()
                    .filter(each -> each.shortName.equals(name)
                            || each.name().toLowerCase(Locale.ROOT).equals(name))
                    .findFirst();
        }
    }

    /** @param source what stands between two pipes, without the blanks at its ends */
    record LineField(String source, Align align) {}

    private static final int MAX_COLUMNS = 256;
    private static final int LARGEST_SIZE = 7;
    private static final String ESCAPED = "\\|{};-=_\"`^~";
    private static final Pattern HEX = Pattern.compile("x\\p{XDigit}{2}");
    private static final Map<Character, Emphasis> SWITCHES =
            Map.of('_', Emphasis.UNDERLINE, '"', Emphasis.BOLD, '`', Emphasis.REVERSE);

    private final String line;
    private final int number;
    private final ReceiptBuilder draft;

    ReceiptLineSyntax(String line, int number, ReceiptBuilder draft) {
        this.line = trimmed(line);
        this.number = number;
        this.draft = draft;
    }

    /** Text leans to the pipe that it touches. At an end of the line with no pipe, it leans to or from its only one. */
    List<LineField> fields() {
        List<String> parts = split(line, '|');
        int last = parts.size() - 1;
        List<LineField> fields = new ArrayList<>();
        for (int i = 0; i <= last; i++) {
            String part = parts.get(i);
            if (part.isEmpty() && last > 0 && (i == 0 || (i == last && !fields.isEmpty()))) {
                continue;
            }
            boolean touchesLeft = part.isEmpty() || !isBlank(part.charAt(0));
            boolean touchesRight = part.isEmpty() || !isBlank(part.charAt(part.length() - 1));
            boolean leansLeft = (i == 0 && last > 0) ? !touchesRight : touchesLeft;
            boolean leansRight = (i == last && last > 0) ? !touchesLeft : touchesRight;
            fields.add(new LineField(
                    trimmed(part), leansLeft == leansRight ? Align.CENTER : leansLeft ? Align.LEFT : Align.RIGHT));
        }
        return fields;
    }

    /** The field's properties; empty if it is not in braces or has no known property. */
    Optional<Map<Property, String>> properties(LineField field) {
        String source = field.source();
        if (!source.startsWith("{") || !source.endsWith("}") || braces(source) != 2) {
            return Optional.empty();
        }
        Map<Property, String> properties = new LinkedHashMap<>();
        boolean sound = true;
        for (String member : split(source.substring(1, source.length() - 1), ';')) {
            String[] pair = member.split(":", 2);
            Optional<Property> key = Property.named(trimmed(pair[0]));
            if (key.isPresent() && pair.length == 2) {
                properties.put(key.get(), unescaped(trimmed(pair[1])));
            } else {
                sound &= member.isBlank();
            }
        }
        if (!sound && !properties.isEmpty()) {
            draft.warn(MessageCode.LINE_PROPERTY_UNKNOWN.with(number));
        }
        return sound || !properties.isEmpty() ? Optional.of(properties) : Optional.empty();
    }

    List<Span> spans(LineField field) {
        String source = field.source();
        if (braces(source) > 0) {
            draft.warn(MessageCode.LINE_PRINTED_AS_TEXT.with(number));
        }
        List<Span> spans = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        Style style = Style.NORMAL;
        int size = 0;
        int at = 0;
        while (at < source.length()) {
            char next = source.charAt(at);
            Emphasis emphasis = SWITCHES.get(next);
            if (next == '\\') {
                StringBuilder meant = new StringBuilder();
                boolean breaks = source.startsWith("\\n", at);
                at = escape(source, at, meant);
                text.append(breaks || meant.chars().noneMatch(ReceiptLineSyntax::isControl) ? meant : "");
            } else if (emphasis == null && next != '^') {
                text.append(next == '~' ? " " : isControl(next) ? "" : String.valueOf(next));
                at++;
            } else {
                spans.add(new Span(text.toString(), sized(style, size)));
                text.setLength(0);
                int start = at++;
                while (next == '^' && source.startsWith("^", at)) {
                    at++;
                }
                int asked = Math.min(LARGEST_SIZE, at - start);
                size = emphasis != null ? size : asked == size ? 0 : asked;
                style = emphasis != null ? style.with(emphasis, !style.has(emphasis)) : style;
            }
        }
        spans.add(new Span(text.toString(), sized(style, size)));
        return spans.stream().filter(span -> !span.text().isEmpty()).toList();
    }

    /** One caret is double width, two are double height, and each further one enlarges both. */
    private static Style sized(Style style, int carets) {
        return carets < 3
                ? style.scaled(carets == 1 ? 2 : 1, carets == 2 ? 2 : 1)
                : style.scaled(carets - 1, carets - 1);
    }

    private String unescaped(String source) {
        StringBuilder text = new StringBuilder();
        int at = 0;
        while (at < source.length()) {
            if (source.charAt(at) == '\\') {
                at = escape(source, at, text);
            } else {
                text.append(source.charAt(at++));
            }
        }
        return text.toString();
    }

    /** Appends what the backslash at that place stands for, and returns the place after it. */
    private int escape(String source, int at, StringBuilder text) {
        Matcher hex = HEX.matcher(source).region(at + 1, source.length());
        if (hex.lookingAt()) {
            text.append((char) HexFormat.fromHexDigits(source, at + 2, hex.end()));
            return hex.end();
        }
        int next = at + 1 < source.length() ? source.codePointAt(at + 1) : ' ';
        if (next == 'n' || ESCAPED.indexOf(next) >= 0) {
            text.append(next == 'n' ? '\n' : (char) next);
        } else {
            draft.warn(MessageCode.LINE_STRAY_BACKSLASH.with(number));
        }
        return at + 1 + Character.charCount(next);
    }

    /** At a sign that no backslash escapes. The last part holds all that is over the limit. */
    private static List<String> split(String text, char sign) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        for (int at = 0; at < text.length() && parts.size() < MAX_COLUMNS; at += text.charAt(at) == '\\' ? 2 : 1) {
            if (text.charAt(at) == sign) {
                parts.add(text.substring(start, at));
                start = at + 1;
            }
        }
        parts.add(text.substring(start));
        return parts;
    }

    private static int braces(String text) {
        return split(text, '{').size() + split(text, '}').size() - 2;
    }

    private static String trimmed(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (start < end && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isBlank(char character) {
        return character == ' ' || character == '\t';
    }

    private static boolean isControl(int character) {
        return character < ' ' || character == 0x7F;
    }
}
