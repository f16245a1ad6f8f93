package rollcast.document.image;

import static rollcast.profile.Profile.MM_PER_INCH;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import rollcast.document.Document;
import rollcast.document.DocumentException;
import rollcast.document.Format;
import rollcast.document.GreymapPage;
import rollcast.document.Page;
import rollcast.document.PicturePage;
import rollcast.document.input.PixelLimit;
import rollcast.picture.Greymap;

/** A picture's file. Each of its pages is a {@link PicturePage}. */
public final class PictureDocument implements Document {

    /** How far JPEG's ringing takes a tone from black or white. */
    private static final int NOISE = 32;

    private final Path file;
    private final Format format;
    private final PixelLimit limit;
    private List<PictureHeader> headers = List.of();
    private int next;

    public PictureDocument(Path file, Format format, PixelLimit limit) {
        this.limit = limit;
        this.file = file;
        this.format = format;
    }

    @Override
    public int declaredPages() throws DocumentException, IOException {
        if (headers.isEmpty()) {
            headers = PictureHeaders.read(file, format, limit);
        }
        return headers.size();
    }

    @Override
    public Optional<Page> nextPage() throws DocumentException, IOException {
        if (next == declaredPages()) {
            return Optional.empty();
        }
        PictureHeader header = headers.get(next++);
        Greymap pixels = PictureDecoder.decode(file, format, header);
        Density density = header.density().or(Density.SCREEN);
        Page page = new GreymapPage(
                pixels, header.width() * MM_PER_INCH / density.dpiX(), header.height() * MM_PER_INCH / density.dpiY());
        return Optional.of(
                new PicturePage(page, header.width(), header.height(), density.isBelievable(), isBlackAndWhite(pixels))
                        .turned(header.turn()));
    }

    @Override
    public void close() {}

    private static boolean isBlackAndWhite(Greymap pixels) {
        for (int y = 0; y < pixels.height(); y++) {
            for (int x = 0; x < pixels.width(); x++) {
                if (pixels.tone(x, y) > NOISE && pixels.tone(x, y) < Greymap.WHITE - NOISE) {
                    return false;
                }
            }
        }
        return true;
    }
}
