package rollcast.emulator;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcast.picture.Png;

/** A folder of receipts: {@code 000001.png} and on. A picture appears whole or not at all. */
public final class PaperFolder {
    private static final Pattern NAME = Pattern.compile("(\\d{1,18})\\.png");
    private static final String KEPT = ".on-roll.png";

    private final Path folder;
    private long lastNumber;

    private PaperFolder(Path folder, long lastNumber) {
        this.folder = folder;
        this.lastNumber = lastNumber;
    }

    /** Makes the folder if need be. Numbers go on from the highest that it holds. Kept paper becomes a receipt. */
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
            PaperFolder paper = new PaperFolder(folder, highest);
            if (Files.exists(folder.resolve(KEPT))) {
                paper.numberKept();
            }
            return paper;
        }
    }

    /** The receipt takes the place of any kept paper. */
    public Path save(Receipt receipt) throws IOException {
        keep(receipt);
        return numberKept();
    }

    /** Keeps paper that is still on the roll out of sight, in case the program ends before the receipt does. */
    public void keep(Receipt receipt) throws IOException {

        Path draft = Files.createDirectories(folder).resolve(".receipt.part");
        Files.write(draft, Png.of(receipt.paper().toImage()));
        try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            written.force(true);
        }
        Files.move(draft, folder.resolve(KEPT), ATOMIC_MOVE);
    }

    private Path numberKept() throws IOException {
        Path file = folder.resolve(String.format(Locale.ROOT, "%06d.png", lastNumber + 1));
        Files.move(folder.resolve(KEPT), file, ATOMIC_MOVE);
        lastNumber++;
        return file;
    }
}
