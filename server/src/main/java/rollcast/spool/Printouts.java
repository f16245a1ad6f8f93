package rollcast.spool;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.language.Printout;
import rollcast.printer.Printer;
import rollcast.store.StateFolder;
import rollcast.transport.DeviceUri;

/**
 * Rendered jobs. They are a cache, never synced: after a restart, or a change to the printer, a job is rendered again
 * from its documents.
 */
public final class Printouts {
    private static final Logger LOG = LoggerFactory.getLogger(Printouts.class);

    private final Path folder;
    private final Map<Integer, DeviceUri> renderedFor = new ConcurrentHashMap<>();

    Printouts(Path folder) throws IOException {
        this.folder = StateFolder.createPrivate(folder);
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            files.forEach(DocumentFiles::delete);
        }
    }

    /** Where the render worker writes. */
    public Path file(Job job) {
        return folder.resolve(Integer.toString(job.id()));
    }

    /** A name for a file that is needed only for a moment. */
    public Path scratchFile() {
        return folder.resolve(UUID.randomUUID().toString());
    }

    public boolean has(Job job, Printer printer) {
        return printer.uri().equals(renderedFor.get(job.id()));
    }

    Optional<Printout> read(Job job) {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file(job))))) {
            return Optional.of(Printout.read(in));
        } catch (IOException e) {
            LOG.debug("Job {} has lost its printout: {}", job.id(), e.toString());
            forget(job);
            return Optional.empty();
        }
    }

    void add(Job job, Printer printer) {
        renderedFor.put(job.id(), printer.uri());
    }

    void forget(Job job) {
        renderedFor.remove(job.id());
        DocumentFiles.delete(file(job));
    }
}
