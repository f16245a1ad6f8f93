package rollcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import rollcast.typeset.Glyphs;
import rollcast.windows.WindowsConsole;

/** Writes for people. Names come from anyone who can print, so nothing written here can steer the terminal. */
record Terminal(PrintWriter writer) {
    /** The property that tells picocli whether colours show. */
    static final String COLOURS = "picocli.ansi";

    /** Controls, line and paragraph separators, and the marks that reverse the direction of writing. */
    private static final Pattern CONTROL_CHARACTERS = Pattern.compile("[\\p{Cc}\\u2028-\\u202E\\u2066-\\u2069]");

    static final String TO_THE_SECOND = "uuuu-MM-dd HH:mm:ss";

    /** Formats a time from the API in this machine's zone. Empty stays empty. */
    static String time(String instant, String pattern) {
        return instant.isEmpty()
                ? ""
                : DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
                        .withZone(ZoneId.systemDefault())
                        .format(Instant.parse(instant));
    }

    /** Switches the console to UTF-8. Java would write in the old code page of Windows, which lacks most letters. */
    static void prepareWindows() {
        useUtf8(
                new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
        try {
            System.setProperty(COLOURS, Boolean.toString(WindowsConsole.prepare()));
        } catch (LinkageError noJna) {
            // Some PCs forbid code in the temporary folder. Plain letters still show.
            System.setProperty(COLOURS, "false");
        }
    }

    /** Makes these the process's output. Picocli takes its encoding from the properties. */
    static void useUtf8(PrintStream out, PrintStream err) {
        System.setOut(out);
        System.setErr(err);
        System.setProperty("sun.stdout.encoding", UTF_8.name());
        System.setProperty("sun.stderr.encoding", UTF_8.name());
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
