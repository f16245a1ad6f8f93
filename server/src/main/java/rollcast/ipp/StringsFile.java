package rollcast.ipp;

import static java.util.stream.Collectors.joining;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcast.message.HumanLanguage;
import rollcast.message.MessageCode;
import rollcast.printer.Identity;
import rollcast.printer.Printer;
import rollcast.printer.Printers;

/** The names that a print dialog shows for the roll's sizes: the file at {@code printer-strings-uri} (PWG 5100.13). */
record StringsFile(Printer printer, HumanLanguage language) {
    static final String MEDIA_TYPE = "text/strings; charset=utf-8";
    private static final Pattern PATH = Pattern.compile("/ipp/print/([^/]+)/([a-z]+)\\.strings");

    static Optional<StringsFile> at(String path, Printers printers) {
        Matcher found = PATH.matcher(path);
        return !found.matches()
                ? Optional.empty()
                : printers.named(found.group(1))
                        .flatMap(printer ->
                                HumanLanguage.of(found.group(2)).map(language -> new StringsFile(printer, language)));
    }

    /** Without the leading slash. */
    String path() {
        return new Identity(printer).ippPath() + "/" + language.tag() + ".strings";
    }

    String text() {
        return new Media(printer).rolls().stream().flatMap(this::lines).collect(joining());
    }

    /**
     * The lines for one size. libcups drops a size's name, and looks it up under a name that it makes from the
     * dimensions.
     */
    private Stream<String> lines(String name) {
        int widthMm = Media.size(name).width() / 100;
        int lengthMm = Media.size(name).length() / 100;
        String dimensions = widthMm + "x" + lengthMm + "mm";
        String shown =
                MessageCode.IPP_ROLL.with(widthMm, lengthMm).text(language).replaceAll("[\"\\\\]", "\\\\$0");
        return Stream.of(name, "custom_" + dimensions + "_" + dimensions, "om_" + dimensions + "_" + dimensions)
                .map(key -> "\"media." + key + "\" = \"" + shown + "\";\n");
    }
}
