package rollcast.cups;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import rollcast.document.DocumentException;
import rollcast.document.Format;
import rollcast.document.Source;
import rollcast.language.Language;
import rollcast.language.Printout;
import rollcast.render.Pipeline;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;

/**
 * One run of the CUPS filter, with what filter(7) gives it.
 *
 * @param contentType what the document was when CUPS took it, before any other filter
 */
public record Filter(Path ppd, String contentType, String copies, String options) {
    /** CUPS's pdftopdf has chosen the pages, and leaves a note of the copies that are still to be made. */
    private static final Pattern COPIES_LEFT = Pattern.compile("(?m)^%+PDFTOPDFNumCopies *: *(\\d+)");

    private static final int HEADER_BYTES = 1024;

    /** The values of orientation-requested (RFC 8011, 5.2.10). */
    private static final Map<String, String> ORIENTATIONS =
            Map.of("4", "landscape", "5", "reverse-landscape", "6", "reverse-portrait");

    /** The whole job for the printer, copies included. */
    public Printout render(Path document) throws DocumentException, IOException {
        QueuePpd queue = QueuePpd.of(Files.readString(ppd, ISO_8859_1));
        Settings settings = settings(queue, copiesLeft(document));
        Printout printout = Pipeline.render(List.of(new Source(document, Format.SNIFFED)), queue.profile(), settings);
        return printout.withReset(Language.of(queue.profile(), settings));
    }

    private Settings settings(QueuePpd queue, Optional<String> copiesLeft) {
        Map<String, String> given = new HashMap<>(queue.defaults());
        given.putAll(JobOptions.parse(options));
        given.put(PrintSettings.COPIES.name(), copiesLeft.orElse(copies));
        // IPP's attribute of this name has another syntax.
        given.remove(PrintSettings.OVERRIDES.name());
        if (copiesLeft.isPresent()) {
            given.remove(PrintSettings.PAGES.name());
        } else {
            String requested =
                    "true".equals(given.get("landscape")) ? "4" : given.getOrDefault("orientation-requested", "");
            given.putIfAbsent(PrintSettings.ORIENTATION.name(), ORIENTATIONS.getOrDefault(requested, "auto"));
        }
        given.keySet()
                .removeIf(name -> PrintSettings.ALL.stream()
                        .noneMatch(setting -> setting.name().equals(name)));
        return new Settings(given).checked(PrintSettings.ALL);
    }

    /** The copies that pdftopdf has left to make. In a document that bypassed it, its note is from an earlier job. */
    private Optional<String> copiesLeft(Path document) throws IOException {
        if (Format.of(contentType).isPresent()) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(document)) {
            return COPIES_LEFT
                    .matcher(new String(in.readNBytes(HEADER_BYTES), ISO_8859_1))
                    .results()
                    .findFirst()
                    .map(found -> found.group(1));
        }
    }
}
