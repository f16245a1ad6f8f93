package rollcast.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import rollcast.store.StateFolder;

/** The receipts that a virtual printer has left in its folder. */
public record VirtualPaper(Path folder) {
    /** Also of printers that were renamed or removed. */
    static List<VirtualPaper> allIn(StateFolder state) throws IOException {
        try (Stream<Path> folders = Files.list(StateFolder.createPrivate(state.papers()))) {
            return folders.map(VirtualPaper::new).toList();
        }
    }

    /** The numbers of the latest, newest first. */
    public List<Integer> latest(int limit) throws IOException {
        return files().stream()
                .limit(limit)
                .map(file -> Integer.valueOf(name(file).replace(".png", "")))
                .toList();
    }

    public Path file(int number) {
        return folder.resolve(String.format(Locale.ROOT, "%06d.png", number));
    }

    void deleteOlderThan(Instant limit) throws IOException {
        for (Path file : files()) {
            if (Files.getLastModifiedTime(file).toInstant().isBefore(limit)) {
                Files.delete(file);
            }
        }
    }

    private List<Path> files() throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(file -> name(file).matches("\\d{6,9}\\.png"))
                    .sorted(Comparator.reverseOrder())
                    .toList();
        }
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
