package rollcast.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.regex.Pattern;
import rollcast.document.Format;
import rollcast.document.Source;
import rollcast.http.Problem;
import rollcast.message.MessageCode;

/** The document in a request's body. */
record PostedDocument(InputStream content, String mediaType) {
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final int MAX_FORM_BYTES = 64 * 1024;
    private static final Pattern TABLE_TYPE = Pattern.compile("(?i)^text/(csv|tab-separated-values)\\b");
    private static final Pattern FIELD = Pattern.compile("[A-Za-z_%][\\w.%+\\[\\]-]*=[\\w.~*!'()%+-]*");
    private static final Pattern BROKEN_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})");

    static PostedDocument of(Call call) throws IOException, Problem {
        String type = call.header("Content-Type").orElse(Format.SNIFFED);
        if (type.startsWith(FORM)) {
            return ofForm(call.body());
        }
        if (type.startsWith(Format.SNIFFED)) {
            return new PostedDocument(call.body(), Format.SNIFFED);
        }
        String known = TABLE_TYPE.matcher(type).replaceFirst(Format.TEXT.mediaType());
        if (Format.of(known).isEmpty() && !Source.isRaw(known)) {
            throw new Problem(415, MessageCode.UNKNOWN_MEDIA_TYPE.with(type));
        }
        return new PostedDocument(call.body(), known);
    }

    /**
     * Reads a body that is declared as a form. curl declares that by default, so only a body that looks like a form is
     * decoded.
     */
    private static PostedDocument ofForm(InputStream body) throws IOException {
        byte[] start = body.readNBytes(MAX_FORM_BYTES + 1);
        String text = new String(start, ISO_8859_1);
        if (start.length > MAX_FORM_BYTES || !isForm(text)) {
            return new PostedDocument(new SequenceInputStream(new ByteArrayInputStream(start), body), Format.SNIFFED);
        }
        String lines =
                Arrays.stream(text.split("&", -1)).map(PostedDocument::line).collect(joining("\n"));
        return new PostedDocument(new ByteArrayInputStream(lines.getBytes(UTF_8)), Format.TEXT.mediaType());
    }

    /**
     * Whether the text looks like a form. One pair with nothing encoded, such as "table=4", is as likely to be plain
     * text.
     */
    private static boolean isForm(String text) {
        return Arrays.stream(text.split("&", -1)).allMatch(FIELD.asMatchPredicate())
                && !BROKEN_ESCAPE.matcher(text).find()
                && (text.startsWith("text=") || text.chars().anyMatch(sign -> "&%+".indexOf(sign) >= 0));
    }

    /** A field prints as "name: value", except that one called text needs no label. */
    private static String line(String field) {
        return URLDecoder.decode(field.replaceFirst("^text=", "").replace("=", ": "), UTF_8);
    }
}
