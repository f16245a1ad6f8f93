package rollcast.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import rollcast.message.Message;
import rollcast.message.MessageCode;

/**
 * The folder of damaged files, with one subfolder for each time that damage was found. Rollcast never deletes from it.
 * Each subfolder holds a notice, which is shown as a problem until the admin dismisses it.
 */
public record Evidence(StateFolder state) {
    private static final String NOTICE = "notice";

    /** A new folder, named by the time. */
    public Path newFolder() throws IOException {
        return StateFolder.createDated(state.damaged());
    }

    /** Links or copies a file into that folder. The original stays in place. */
    public static void keep(Path file, Path folder) throws IOException {
        Path kept = StateFolder.createPrivate(folder).resolve(file.getFileName());
        try {
            Files.createLink(kept, file);
        } catch (IOException | UnsupportedOperationException noHardLinks) {
            Files.copy(file, kept);
        }
    }

    /** Writes a notice into the folder. The message's first value is the folder's name. */
    public void leaveNotice(Path folder, MessageCode code, long number) throws IOException {
        StateFolder.writePrivate(
                folder.resolve(NOTICE),
                code.with(state.root().relativize(folder), number).encode());
    }

    /** The notices that have not been dismissed, the oldest first. */
    public List<Message> notices() throws IOException {
        List<Message> notices = new ArrayList<>();
        for (Path file : noticeFiles()) {
            notices.add(read(file));
        }
        return notices;
    }

    public void dismiss(MessageCode code) throws IOException {
        for (Path file : noticeFiles()) {
            if (read(file).code() == code) {
                Files.move(file, file.resolveSibling(NOTICE + "-dismissed"));
            }
        }
    }

    private static Message read(Path file) throws IOException {
        return Message.decode(new String(Files.readAllBytes(file), UTF_8));
    }

    private List<Path> noticeFiles() throws IOException {
        return StateFolder.list(state.damaged()).stream()
                .map(folder -> folder.resolve(NOTICE))
                .filter(Files::exists)
                .toList();
    }
}
