package rollcast.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import rollcast.document.image.PngChunks;
import rollcast.document.raster.PwgDocument;
import rollcast.document.raster.UrfDocument;
import rollcast.document.text.TextEncoding;

/** The kinds of document that Rollcast prints. */
public enum Format {
    PDF("application/pdf", "PDF"),
    URF("image/urf", "URF raster"),
    PWG_RASTER("image/pwg-raster", "PWG raster"),
    JPEG("image/jpeg", "JPEG picture"),
    PNG("image/png", "PNG picture"),
    TEXT("text/plain", "text file"),
    MARKDOWN("text/markdown", "Markdown file"),
    RECEIPTLINE("text/x-receiptline", "ReceiptLine file"),
    GIF("image/gif", "GIF picture"),
    BMP("image/bmp", "BMP picture"),
    TIFF("image/tiff", "TIFF picture"),
    WEBP("image/webp", "WebP picture");

    /** The media type of a document whose format is to be told from its first bytes. */
    public static final String SNIFFED = "application/octet-stream";

    private static final Pattern PDF_HEADER = Pattern.compile("(?m)^\\W*%PDF-");

    private static final Map<Format, Pattern> SIGNATURES = Map.of(
            PWG_RASTER, signature(Pattern.quote(PwgDocument.SYNC_WORD)),
            URF, signature(Pattern.quote(UrfDocument.SYNC_WORD)),
            JPEG, signature("\\xFF\\xD8\\xFF"),
            PNG, signature(Pattern.quote(PngChunks.SIGNATURE)),
            GIF, signature("GIF8[79]a.{0,16}[\\x00-\\x08]"),
            BMP, signature("BM.{12}[\\x0C-\\x7C]\\x00{3}"),
            TIFF, signature("II[*+]\\x00|MM\\x00[*+]"),
            WEBP, signature("RIFF....WEBP"));

    private final String mediaType;
    private final String title;

    Format(String mediaType, String title) {
        this.mediaType = mediaType;
        this.title = title;
    }

    public String mediaType() {
        return mediaType;
    }

    /** The format of a media type. Parameters, such as a charset, are ignored. */
    public static Optional<Format> of(String mediaType) {
        String bare = mediaType.split(";", -1)[0].strip().replaceFirst("(?i)/x-(ms-)?bmp$", "/bmp");
        return Arrays.stream(values())
                .filter(format -> format.mediaType.equalsIgnoreCase(bare))
                .findFirst();
    }

    /** The media type to send a file as. Markup cannot be told from plain text by its bytes, so its name decides. */
    public static String mediaTypeOf(String fileName) {
        String name = fileName.toLowerCase(Locale.ROOT);
        if (name.endsWith(".md") || name.endsWith(".markdown")) {
            return MARKDOWN.mediaType;
        }
        return name.endsWith(".receipt") ? RECEIPTLINE.mediaType : SNIFFED;
    }

    public boolean isMarkup() {
        return this == MARKDOWN || this == RECEIPTLINE;
    }

    String title() {
        return title;
    }

    private static Pattern signature(String bytes) {
        return Pattern.compile(bytes, Pattern.DOTALL);
    }

    static Optional<Format> sniff(byte[] start) {
        String text = new String(start, ISO_8859_1);
        for (Map.Entry<Format, Pattern> signature : SIGNATURES.entrySet()) {
            if (signature.getValue().matcher(text).lookingAt()) {
                return Optional.of(signature.getKey());
            }
        }
        boolean isText = TextEncoding.looksLikeText(start);
        // A note may speak of a PDF's header; the header itself begins a line.
        if (text.contains("%PDF-") && (!isText || PDF_HEADER.matcher(text).find())) {
            return Optional.of(PDF);
        }
        return isText ? Optional.of(TEXT) : Optional.empty();
    }
}
