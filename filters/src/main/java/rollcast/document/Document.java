package rollcast.document;

import static rollcast.document.DocumentException.Problem.BROKEN;
import static rollcast.document.DocumentException.Problem.UNSUPPORTED;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Optional;

/** An open document. It gives its pages in turn, since a raster does not say how many it has. */
public interface Document extends Closeable {
    static Document open(Source source) throws DocumentException, IOException {
        Format format = formatOf(source);
        return switch (format) {
            case PDF -> PdfDocument.open(source.file());
            case URF -> new UrfDocument(source.file());
            case PWG_RASTER -> new PwgDocument(source.file());
            case JPEG, PNG -> new PictureDocument(source.file(), format);
        };
    }

    /** Gives nothing after the last page. */
    Optional<Page> nextPage() throws DocumentException, IOException;

    private static Format formatOf(Source source) throws DocumentException, IOException {
        byte[] start;
        try (InputStream in = Files.newInputStream(source.file())) {
            start = in.readNBytes(Format.SNIFFED_BYTES);
        }
        if (start.length == 0) {
            throw new DocumentException(BROKEN, "The document is empty.");
        }
        Optional<Format> found = Format.sniff(start);
        Optional<Format> claimed = Format.of(source.mediaType());
        if (claimed.isPresent() && !claimed.equals(found)) {
            String truth = found.map(format -> "a " + format.title()).orElse("not one");
            throw new DocumentException(
                    BROKEN,
                    "The document was sent as a %s, but it is %s."
                            .formatted(claimed.get().title(), truth));
        }
        return found.orElseThrow(() -> new DocumentException(
                UNSUPPORTED, "The document is not of a kind that Rollcast prints; send it as a PDF, a JPEG or a PNG."));
    }
}
