package rollcast.document;

import static rollcast.document.DocumentException.Problem.BROKEN;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Optional;

/** Reads the whole of a document that is written in markup, in any charset that plain text may have. */
public final class TextFile {
    private TextFile() {}

    public static String read(Source source, Format claimed) throws DocumentException, IOException {
        byte[] bytes = Files.readAllBytes(source.file());
        byte[] start = Arrays.copyOf(bytes, Math.min(bytes.length, Format.SNIFFED_BYTES));
        Optional<Format> found = Format.sniff(start);
        if (!found.equals(Optional.of(Format.TEXT))) {
            throw new DocumentException(
                    BROKEN,
                    "The document was sent as a %s, but it is %s."
                            .formatted(
                                    claimed.title(),
                                    found.map(format -> "a " + format.title()).orElse("not text")));
        }
        String text = new String(bytes, TextEncoding.of(source, start));
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
