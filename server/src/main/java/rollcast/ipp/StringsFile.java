package rollcast.ipp;

import static java.util.stream.Collectors.joining;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcast.printer.Identity;
import rollcast.printer.Printer;

/** The names that a print dialog shows for the roll's sizes: the file at {@code printer-strings-uri} (PWG 5100.13). */
record StringsFile(Printer printer) {
    static final String MEDIA_TYPE = "text/strings; charset=utf-8";
    private static final Pattern PATH = Pattern.compile("/ipp/print/([^/]+)/en\\.strings");

    /** The name of the printer whose file is at this path. */
    static Optional<String> printerAt(String path) {
        return Optional.of(PATH.matcher(path)).filter(Matcher::matches).map(found -> found.group(1));
    }

    /** Without the leading slash. */
    String path() {
        return new Identity(printer).ippPath() + "/en.strings";
    }

    String text() {
        return new Media(printer).rolls().stream().flatMap(StringsFile::lines).collect(joining());
    }

    /** libcups forgets a size's name, and looks it up under one that it makes from the dimensions. */
    private static Stream<String> lines(String name) {
        int widthMm = Media.size(name).width() / 100;
        int lengthMm = Media.size(name).length() / 100;
        String dimensions = widthMm + "x" + lengthMm + "mm";
        return Stream.of(name, "custom_" + dimensions + "_" + dimensions, "om_" + dimensions + "_" + dimensions)
                .map(key -> "\"media." + key + "\" = \"Roll " + widthMm + " x " + lengthMm + " mm\";\n");
    }
}
