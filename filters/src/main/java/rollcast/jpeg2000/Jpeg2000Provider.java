package rollcast.jpeg2000;

import java.io.IOException;
import java.util.Locale;
import javax.imageio.ImageReader;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** Registers the reader under the format name that PDFBox asks for. */
public final class Jpeg2000Provider extends ImageReaderSpi {
    public Jpeg2000Provider() {
        vendorName = "Rollcast";
        version = "1";
        names = new String[] {"JPEG2000"};
        pluginClassName = Jpeg2000Reader.class.getName();
        inputTypes = new Class<?>[] {ImageInputStream.class};
    }

    @Override
    public boolean canDecodeInput(Object source) throws IOException {
        if (!(source instanceof ImageInputStream in)) {
            return false;
        }
        in.mark();
        try {
            long start = in.readBits(64);
            return start >>> 48 == Codestream.SOC || (int) start == Boxes.SIGNATURE;
        } finally {
            in.reset();
        }
    }

    @Override
    public ImageReader createReaderInstance(@Nullable Object extension) {
        return new Jpeg2000Reader(this);
    }

    @Override
    public String getDescription(Locale locale) {
        return "JPEG 2000 Part 1";
    }
}
