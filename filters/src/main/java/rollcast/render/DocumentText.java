package rollcast.render;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcast.document.DocumentException;
import rollcast.document.Source;
import rollcast.document.TextFile;
import rollcast.emulator.Transcript;
import rollcast.markup.EposRequest;
import rollcast.markup.Markup;
import rollcast.profile.Profile;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;

/**
 * Extracts the text of a text file or a till's receipt, for searching. It is quick, since nothing is fully parsed or
 * drawn.
 */
public final class DocumentText {
    private static final int MAX_CHARS = 8000;

    /** How much of a document is read: enough for a logo before the text. */
    private static final int MAX_BYTES = 512 << 10;

    private static final Pattern EPOS_TEXT = Pattern.compile("<(?:\\w+:)?(?:text\\b[^<>]*+>([^<]*+)|feed\\b)");
    private static final Pattern XML_ENTITY =
            Pattern.compile("&(?:#(\\d{1,6})|#x(\\p{XDigit}{1,5})|(lt|gt|amp|quot|apos));");
    private static final Map<String, String> XML_NAMES =
            Map.of("lt", "<", "gt", ">", "amp", "&", "quot", "\"", "apos", "'");

    /** ReceiptLine's properties, the targets of Markdown's links and pictures, and the signs of both. */
    private static final Pattern MARKUP_GAPS = Pattern.compile("\\{[^{}\\n]*+}|]\\([^()\\n]*+\\)|!\\[|[|~#>]");

    private static final Pattern MARKUP_SIGNS = Pattern.compile("[\\^\"`_*\\[\\\\]");
    private static final Pattern SPACES = Pattern.compile("[\\p{Z}\\p{C}]+");

    private DocumentText() {}

    /** The text as one line. It is empty for a PDF, a picture, and whatever cannot be read. */
    public static String of(Source source, Profile profile, Settings settings) {
        try {
            String text = read(source, profile, settings);
            return SPACES.matcher(text.substring(0, Math.min(text.length(), MAX_CHARS)))
                    .replaceAll(" ")
                    .strip();
        } catch (DocumentException | IOException unreadable) {
            // Rendering reports the error.
            return "";
        }
    }

    private static String read(Source source, Profile profile, Settings settings)
            throws DocumentException, IOException {
        if (source.isRaw()) {
            return Transcript.of(
                    new ByteArrayInputStream(start(source)), profile, settings.get(PrintSettings.CODE_PAGE), MAX_CHARS);
        } else if (source.mediaType().equalsIgnoreCase(EposRequest.MEDIA_TYPE)) {
            String texts = EPOS_TEXT
                    .matcher(new String(start(source), UTF_8))
                    .results()
                    .map(found -> Objects.requireNonNullElse(found.group(1), " "))
                    .collect(joining());
            return XML_ENTITY.matcher(texts).replaceAll(entity -> Matcher.quoteReplacement(character(entity)));
        }
        boolean isMarkup = Markup.reads(source);
        String text = TextFile.start(source, settings, isMarkup ? MAX_BYTES : 2 * MAX_CHARS)
                .orElse("");
        return isMarkup
                ? MARKUP_SIGNS
                        .matcher(MARKUP_GAPS.matcher(text).replaceAll(" "))
                        .replaceAll("")
                : text;
    }

    private static byte[] start(Source source) throws IOException {
        try (InputStream in = Files.newInputStream(source.file())) {
            return in.readNBytes(MAX_BYTES);
        }
    }

    private static String character(MatchResult entity) {
        if (entity.group(3) != null) {
            return XML_NAMES.getOrDefault(entity.group(3), "");
        }
        return Character.toString(
                entity.group(1) != null ? Integer.parseInt(entity.group(1)) : Integer.parseInt(entity.group(2), 16));
    }
}
