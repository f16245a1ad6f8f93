package rollcast.document.raster;

import static rollcast.document.DocumentException.Problem.BROKEN;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;
import rollcast.document.Document;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.input.FileInput;
import rollcast.document.input.PixelLimit;
import rollcast.document.raster.RasterShape.ColourModel;
import rollcast.message.MessageCode;

/** A PWG raster (PWG 5102.4): a sync word, then a header and rows for each page. */
public final class PwgDocument implements Document {
    public static final String SYNC_WORD = "RaS2";

    private static final int HEADER_BYTES = 1796;
    private static final int DPI_X = 276;
    private static final int DPI_Y = 280;
    private static final int WIDTH = 372;
    private static final int HEIGHT = 376;
    private static final int BITS_PER_COLOUR = 384;
    private static final int BITS_PER_PIXEL = 388;
    private static final int ROW_BYTES = 392;
    private static final int COLOUR_SPACE = 400;
    private static final int TOTAL_PAGES = 452;

    private final FileChannel file;
    private final FileInput in;
    private final PixelLimit limit;
    private int pagesRead;
    private int pagesPromised = 1;

    public PwgDocument(Path path, PixelLimit limit) throws IOException {
        this.limit = limit;
        this.file = FileChannel.open(path);
        this.in = new FileInput(file, SYNC_WORD.length(), MessageCode.RASTER_CUT_OFF);
    }

    @Override
    public Optional<Page> nextPage() throws DocumentException, IOException {
        if (in.atEnd() && pagesRead >= pagesPromised) {
            return Optional.empty();
        }
        ByteBuffer header = in.read(HEADER_BYTES);
        pagesPromised = header.getInt(TOTAL_PAGES);
        pagesRead++;
        return Optional.of(new RasterPage(file, in, shape(header)));
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private RasterShape shape(ByteBuffer header) throws DocumentException {
        RasterShape shape = new RasterShape(
                        header.getInt(WIDTH),
                        header.getInt(HEIGHT),
                        header.getInt(DPI_X),
                        header.getInt(DPI_Y),
                        colours(header.getInt(COLOUR_SPACE)),
                        header.getInt(BITS_PER_COLOUR))
                .checked(limit);
        if (header.getInt(BITS_PER_PIXEL) != shape.bitsPerPixel() || header.getInt(ROW_BYTES) != shape.rowBytes()) {
            throw new DocumentException(BROKEN, MessageCode.RASTER_HEADER_DAMAGED.with());
        }
        return shape;
    }

    /** The header's number of colours is no help: Android leaves it 0. */
    private static ColourModel colours(int colourSpace) throws DocumentException {
        return switch (colourSpace) {
            case 3 -> ColourModel.BLACK;
            case 0, 18 -> ColourModel.GREY;
            case 1, 19, 20 -> ColourModel.RGB;
            case 6 -> ColourModel.CMYK;
            default -> throw RasterShape.unknownColours();
        };
    }
}
