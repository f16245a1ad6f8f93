package rollcast.document;

import static rollcast.document.DocumentException.Problem.BROKEN;
import static rollcast.document.DocumentException.Problem.UNSUPPORTED;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.setting.RenderLimits;
import rollcast.setting.Settings;

/** An open document. It gives its pages in turn, since a raster does not say how many it has. */
public interface Document extends Closeable {
    /** Opens a document for an 80 mm roll. */
    static Document open(Source source) throws DocumentException, IOException {
        return open(source, Profiles.builtIn().get(Profiles.DEFAULT_ID));
    }

    static Document open(Source source, Profile profile) throws DocumentException, IOException {
        return open(source, profile, Settings.NONE);
    }

    /** Plain text has no width of its own, and takes that of the profile's head. */
    static Document open(Source source, Profile profile, Settings limits) throws DocumentException, IOException {
        PixelLimit ofRaster = PixelLimit.of(RenderLimits.RASTER_MEGAPIXELS, limits);
        PixelLimit ofPicture = PixelLimit.of(RenderLimits.PICTURE_MEGAPIXELS, limits);
        byte[] start;
        try (InputStream in = Files.newInputStream(source.file())) {
            start = in.readNBytes(Format.SNIFFED_BYTES);
        }
        Format format = formatOf(source, start);
        return switch (format) {
            case PDF -> PdfDocument.open(source.file(), source.password());
            case TEXT -> new TextDocument(source.file(), TextEncoding.of(source, start), profile);
            case MARKDOWN, RECEIPTLINE ->
                throw new DocumentException(
                        UNSUPPORTED, "Markup has no pages until the pipeline sets it for a printer.");
            case URF -> new UrfDocument(source.file(), ofRaster);
            case PWG_RASTER -> new PwgDocument(source.file(), ofRaster);
            case JPEG, PNG -> new PictureDocument(source.file(), format, ofPicture);
        };
    }

    /** Gives nothing after the last page. */
    Optional<Page> nextPage() throws DocumentException, IOException;

    /** What the paper will lack, in sentences for whoever printed the document. It is asked after the last page. */
    default List<String> warnings() {
        return List.of();
    }

    private static Format formatOf(Source source, byte[] start) throws DocumentException, IOException {
        if (start.length == 0) {
            throw new DocumentException(BROKEN, "The document is empty.");
        }
        Optional<Format> found = Format.sniff(start);
        Optional<Format> claimed = Format.of(source.mediaType());
        Optional<Foreign> foreign = Foreign.sniff(start);
        // Sent as text, a web page prints as its source, and control bytes as marks.
        if (claimed.equals(Optional.of(Format.TEXT))
                && (found.equals(claimed) || (found.isEmpty() && foreign.isEmpty()))) {
            return Format.TEXT;
        }
        if (foreign.isPresent()) {
            throw foreign.get().refusal(source.file());
        }
        if (claimed.isPresent() && !claimed.equals(found)) {
            String truth = found.filter(format -> format != Format.TEXT)
                    .map(format -> "a " + format.title())
                    .orElse("not one");
            throw new DocumentException(
                    BROKEN,
                    "The document was sent as a %s, but it is %s."
                            .formatted(claimed.get().title(), truth));
        }
        return found.orElseThrow(() -> new DocumentException(
                UNSUPPORTED,
                "The document is not of a kind that Rollcast prints; send it as a PDF, a JPEG, a PNG or plain text."));
    }
}
