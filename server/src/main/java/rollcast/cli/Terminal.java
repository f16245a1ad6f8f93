package rollcast.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.regex.Pattern;

/** Writes for people. Names come from anyone who can print, so nothing written here can steer the terminal. */
record Terminal(PrintWriter writer) {
    /** Controls, line and paragraph separators, and the marks that reverse the direction of writing. */
    private static final Pattern CONTROL_CHARACTERS = Pattern.compile("[\\p{Cc}\\u2028-\\u202E\\u2066-\\u2069]");

    void println(String line) {
        writer.println(CONTROL_CHARACTERS.matcher(line).replaceAll("?"));
        writer.flush();
    }

    void table(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String cell = row.get(column);
                line.append(cell).append(" ".repeat(widths[column] - cell.length() + 2));
            }
            println(line.toString().stripTrailing());
        }
    }
}
