package rollcast.emulator;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A folder of receipts: {@code 000001.png} and on. A picture appears whole or not at all. */
public final class PaperFolder {
    private static final Pattern NAME = Pattern.compile("(\\d{1,18})\\.png");

    private final Path folder;
    private long lastNumber;

    private PaperFolder(Path folder, long lastNumber) {
        this.folder = folder;
        this.lastNumber = lastNumber;
    }

    /** Makes the folder if need be. Numbers go on from the highest that it holds. */
    public static PaperFolder open(Path folder) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IOException("Receipts cannot be saved in " + folder + ", which is not a folder");
        }
        try (Stream<Path> files = Files.list(Files.createDirectories(folder))) {
            long highest = files.map(file -> NAME.matcher(String.valueOf(file.getFileName())))
                    .filter(Matcher::matches)
                    .mapToLong(name -> Long.parseLong(name.group(1)))
                    .max()
                    .orElse(0);
            return new PaperFolder(folder, highest);
        }
    }

    public Path save(Receipt receipt) throws IOException {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(receipt.paper().toImage(), "png", out);
        }
        Path draft = Files.createDirectories(folder).resolve(".receipt.part");
        Files.write(draft, png.toByteArray());
        Path file = folder.resolve(String.format(Locale.ROOT, "%06d.png", lastNumber + 1));
        Files.move(draft, file, ATOMIC_MOVE);
        lastNumber++;
        return file;
    }
}
