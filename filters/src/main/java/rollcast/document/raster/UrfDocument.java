package rollcast.document.raster;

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

/** An Apple raster: a sync word and a page count, then a header and rows for each page. */
public final class UrfDocument implements Document {
    public static final String SYNC_WORD = "UNIRAST\0";

    private static final int HEADER_BYTES = 32;
    private static final int BITS_PER_PIXEL = 0;
    private static final int COLOUR_SPACE = 1;
    private static final int WIDTH = 12;
    private static final int HEIGHT = 16;
    private static final int DPI = 20;

    private final FileChannel file;
    private final FileInput in;
    private final PixelLimit limit;
    private int pagesRead;

    /** 0 or -1 from a sender that does not know. */
    private int pagesPromised = 1;

    public UrfDocument(Path path, PixelLimit limit) throws IOException {
        this.limit = limit;
        this.file = FileChannel.open(path);
        this.in = new FileInput(file, SYNC_WORD.length(), MessageCode.RASTER_CUT_OFF);
    }

    @Override
    public Optional<Page> nextPage() throws DocumentException, IOException {
        if (in.offset() == SYNC_WORD.length()) {
            pagesPromised = in.read(Integer.BYTES).getInt();
        }
        if (in.atEnd() && pagesRead >= pagesPromised) {
            return Optional.empty();
        }
        pagesRead++;
        return Optional.of(new RasterPage(file, in, shape(in.read(HEADER_BYTES))));
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private RasterShape shape(ByteBuffer header) throws DocumentException {
        ColourModel colours = colours(header.get(COLOUR_SPACE));
        int bitsPerPixel = Byte.toUnsignedInt(header.get(BITS_PER_PIXEL));
        int bitsPerColour = bitsPerPixel % colours.count == 0 ? bitsPerPixel / colours.count : 0;
        int dpi = header.getInt(DPI);
        return new RasterShape(header.getInt(WIDTH), header.getInt(HEIGHT), dpi, dpi, colours, bitsPerColour)
                .checked(limit);
    }

    private static ColourModel colours(int colourSpace) throws DocumentException {
        return switch (colourSpace) {
            case 0, 4 -> ColourModel.GREY;
            case 1, 3, 5 -> ColourModel.RGB;
            case 6 -> ColourModel.CMYK;
            default -> throw RasterShape.unknownColours();
        };
    }
}
