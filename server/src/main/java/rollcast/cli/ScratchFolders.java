package rollcast.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** Clears scratch folders. What cannot be deleted stays, as a library that is in use does on Windows. */
final class ScratchFolders {
    private ScratchFolders() {}

    static void empty(Path folder) {
        File[] entries = Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                ? folder.toFile().listFiles()
                : null;
        if (entries != null) {
            for (File entry : entries) {
                delete(entry.toPath());
            }
        }
    }

    static void delete(Path path) {
        empty(path);
        path.toFile().delete();
    }
}
