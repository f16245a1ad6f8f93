package rollcast.document.image;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import rollcast.document.Format;

/** A picture's file, open in its decoder. */
record PictureFile(ImageReader reader, ImageInputStream in) implements Closeable {
    static PictureFile open(Path file, Format format) throws IOException {
        // For JPEG and TIFF, TwelveMonkeys puts its readers first. The JDK's own get CMYK wrong.
        ImageReader reader =
                ImageIO.getImageReadersByMIMEType(format.mediaType()).next();
        ImageInputStream in = format == Format.WEBP ? new WebpInput(file) : new FileImageInputStream(file.toFile());
        reader.setInput(in, false, true);
        return new PictureFile(reader, in);
    }

    @Override
    public void close() throws IOException {
        reader.dispose();
        in.close();
    }
}
