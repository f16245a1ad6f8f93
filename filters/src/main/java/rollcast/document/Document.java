package rollcast.document;

import static rollcast.document.DocumentException.Problem.UNSUPPORTED;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import rollcast.document.image.PictureDocument;
import rollcast.document.input.PixelLimit;
import rollcast.document.pdf.PdfDocument;
import rollcast.document.raster.PwgDocument;
import rollcast.document.raster.UrfDocument;
import rollcast.document.text.TextDocument;
import rollcast.message.Message;
import rollcast.message.MessageCode;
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
    static Document open(Source source, Profile profile, Settings settings) throws DocumentException, IOException {
        PixelLimit ofRaster = PixelLimit.of(RenderLimits.RASTER_MEGAPIXELS, settings);
        PixelLimit ofPicture = PixelLimit.of(RenderLimits.PICTURE_MEGAPIXELS, settings);
        Format format = FirstBytes.of(source).format();
        return switch (format) {
            case PDF -> PdfDocument.open(source.file(), source.password(), settings);
            case TEXT -> new TextDocument(source, profile, settings);
            case MARKDOWN, RECEIPTLINE ->
                throw new DocumentException(UNSUPPORTED, MessageCode.MARKUP_HAS_NO_PAGES.with());
            case URF -> new UrfDocument(source.file(), ofRaster);
            case PWG_RASTER -> new PwgDocument(source.file(), ofRaster);
            case JPEG, PNG, GIF, BMP, TIFF, WEBP -> new PictureDocument(source.file(), format, ofPicture);
        };
    }

    /** The number of pages that the document declares, before any is read; 0 if it declares none. */
    default int declaredPages() throws DocumentException, IOException {
        return 0;
    }

    /** The next page; empty after the last. */
    Optional<Page> nextPage() throws DocumentException, IOException;

    /** What the paper will lack, in sentences for whoever printed the document. It is asked after the last page. */
    default List<String> warnings() {
        return Message.texts(warningMessages());
    }

    /** The warnings, as messages with their codes. */
    default List<Message> warningMessages() {
        return List.of();
    }
}
