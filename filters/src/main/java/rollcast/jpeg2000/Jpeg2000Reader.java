package rollcast.jpeg2000;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** The decoder as ImageIO sees it. A very large image reports its reduced size, which PDFBox then adopts. */
final class Jpeg2000Reader extends ImageReader {
    private byte @Nullable [] file;

    Jpeg2000Reader(ImageReaderSpi provider) {
        super(provider);
    }

    @Override
    public void setInput(@Nullable Object input, boolean seekForwardOnly, boolean ignoreMetadata) {
        super.setInput(input, seekForwardOnly, ignoreMetadata);
        file = null;
    }

    @Override
    public int getNumImages(boolean allowSearch) {
        return 1;
    }

    @Override
    public int getWidth(int index) throws IOException {
        return decoder(index).area().width();
    }

    @Override
    public int getHeight(int index) throws IOException {
        return decoder(index).area().height();
    }

    @Override
    public Iterator<ImageTypeSpecifier> getImageTypes(int index) throws IOException {
        return List.of(decoder(index).type()).iterator();
    }

    @Override
    public @Nullable IIOMetadata getStreamMetadata() {
        return null;
    }

    @Override
    public @Nullable IIOMetadata getImageMetadata(int index) {
        return null;
    }

    @Override
    public BufferedImage read(int index, @Nullable ImageReadParam param) throws IOException {
        Decoder decoder = decoder(index);
        BufferedImage whole = decoder.decode();
        Rectangle region = getSourceRegion(param, whole.getWidth(), whole.getHeight());
        int stepX = param == null ? 1 : param.getSourceXSubsampling();
        int stepY = param == null ? 1 : param.getSourceYSubsampling();
        int width = SampleArea.ceil(region.width, stepX);
        int height = SampleArea.ceil(region.height, stepY);
        if (width == whole.getWidth() && height == whole.getHeight()) {
            return whole;
        }
        BufferedImage part = decoder.type().createBufferedImage(width, height);
        int[] pixel = new int[whole.getRaster().getNumBands()];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                part.getRaster()
                        .setPixel(x, y, whole.getRaster().getPixel(region.x + x * stepX, region.y + y * stepY, pixel));
            }
        }
        return part;
    }

    private Decoder decoder(int index) throws IOException {
        Objects.checkIndex(index, 1);
        if (file == null) {
            file = readAll((ImageInputStream) Objects.requireNonNull(getInput()));
        }
        return new Decoder(file, Decoder.WANTED_PIXELS);
    }

    /** Flushes as it goes, or the stream's cache would be one more copy of the file. */
    private static byte[] readAll(ImageInputStream in) throws IOException {
        List<byte[]> chunks = new ArrayList<>();
        byte[] buffer = new byte[1 << 16];
        for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
            chunks.add(Arrays.copyOf(buffer, count));
            in.flush();
        }
        byte[] all = new byte[chunks.stream().mapToInt(chunk -> chunk.length).sum()];
        int length = 0;
        for (byte[] chunk : chunks) {
            System.arraycopy(chunk, 0, all, length, chunk.length);
            length += chunk.length;
        }
        return all;
    }
}
