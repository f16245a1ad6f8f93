package rollcast.spool;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.UUID;
import rollcast.picture.Bitmap;
import rollcast.printer.Printer;
import rollcast.render.Logo;
import rollcast.setting.Settings;
import rollcast.store.StateFolder;

/** Each printer's logo, as a file of dots that rendering reads. */
public final class Logos {
    private final Path folder;
    private final Spool spool;

    Logos(Path folder, Spool spool) {
        this.folder = folder;
        this.spool = spool;
    }

    public Optional<Bitmap> of(Printer printer) {
        return Logo.read(file(printer.id()));
    }

    /** Moves the file into place as the printer's logo. It must be on the state folder's disk. */
    public void put(Printer printer, Path dots) throws IOException {
        try (FileChannel written = FileChannel.open(dots, StandardOpenOption.WRITE)) {
            written.force(true);
        }
        StateFolder.createPrivate(folder);
        Files.move(dots, file(printer.id()), StandardCopyOption.ATOMIC_MOVE);
        spool.renderings().renderAgain(printer);
    }

    public void remove(Printer printer) {
        if (DocumentFiles.delete(file(printer.id()))) {
            spool.renderings().renderAgain(printer);
        }
    }

    /** The settings, with the path of that printer's logo if it has one. */
    public Settings added(Settings settings, UUID printer) {
        Path file = file(printer);
        return file.toFile().exists() ? settings.with(Logo.FILE, file.toString()) : settings;
    }

    private Path file(UUID printer) {
        return folder.resolve(printer + ".pbm");
    }
}
