package rollcast.document.raster;

import static rollcast.profile.Profile.MM_PER_INCH;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.Region;
import rollcast.document.input.FileInput;
import rollcast.document.input.RowScaler;
import rollcast.document.input.RowScaler.Axis;
import rollcast.message.MessageCode;
import rollcast.picture.Greymap;

/** A page of a raster. Its pixels stay in the file and are decoded, a row at a time, whenever it is drawn. */
final class RasterPage implements Page {

    private static final int BOOKMARK_ROWS = 128;

    private final FileChannel file;
    private final RasterShape shape;

    /** Where some rows start in the file, so that a region is drawn without decoding all that is above it. */
    private final NavigableMap<Integer, Long> bookmarks = new TreeMap<>();

    /** Reads on to the end of the page, which shows that all of it came. */
    RasterPage(FileChannel file, FileInput in, RasterShape shape) throws DocumentException, IOException {
        this.file = file;
        this.shape = shape;
        RasterRows source = new RasterRows(in, shape);
        for (int y = 0; y < shape.height(); y += source.next()) {
            if (y == 0 || y >= bookmarks.lastKey() + BOOKMARK_ROWS) {
                bookmarks.put(y, in.offset());
            }
        }
    }

    @Override
    public double widthMm() {
        return shape.width() * MM_PER_INCH / shape.dpiX();
    }

    @Override
    public double heightMm() {
        return shape.height() * MM_PER_INCH / shape.dpiY();
    }

    @Override
    public Greymap draw(Region region, int columns, int rows) throws DocumentException, IOException {
        Axis down = axis(region.topMm(), region.heightMm(), shape.dpiY(), rows);
        RowScaler scaler = new RowScaler(axis(region.leftMm(), region.widthMm(), shape.dpiX(), columns), down);
        Map.Entry<Integer, Long> start = Objects.requireNonNull(bookmarks.floorEntry(Math.max(0, (int) down.start())));
        RasterRows source = new RasterRows(new FileInput(file, start.getValue(), MessageCode.RASTER_CUT_OFF), shape);
        int[] tones = new int[shape.width()];
        for (int top = start.getKey(); top < Math.min(shape.height(), down.edge(rows)); ) {
            int bottom = Math.min(shape.height(), top + source.next());
            if (bottom > down.start()) {
                source.tones(tones);
                scaler.add(tones, top, bottom);
            }
            top = bottom;
        }
        return scaler.finish();
    }

    private static Axis axis(double startMm, double lengthMm, int dpi, int count) {
        return new Axis(startMm * dpi / MM_PER_INCH, lengthMm * dpi / MM_PER_INCH, count);
    }
}
