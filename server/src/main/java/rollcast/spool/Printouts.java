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
import rollcast.printer.Printers;
import rollcast.store.StateFolder;

/**
 * Rendered jobs. They are a cache, never synced: after a restart, or a change that affects rendering, a job is rendered
 * again from its documents.
 */
public final class Printouts {
    private static final Logger LOG = LoggerFactory.getLogger(Printouts.class);

    /**
     * A printout that is to be written to that file.
     *
     * @param origin the printer that the job was sent to, some of whose settings go with it
     */
    public record Draft(Path file, Printer printer, Optional<Printer> origin) {}

    private record Begun(Draft draft, long sinceNanos) {}

    private final Path folder;
    private final Printers printers;
    private final Clock clock;
    private final Map<Integer, Draft> written = new ConcurrentHashMap<>();
    private final Map<Integer, Begun> begun = new ConcurrentHashMap<>();

    Printouts(Path folder, Printers printers, Clock clock) throws IOException {
        this.clock = clock;
        this.folder = StateFolder.createPrivate(folder);
        this.printers = printers;
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            files.forEach(DocumentFiles::delete);
        }
    }

    /**
     * Starts a new printout of the job. The old one is dropped, so that it is not read while the new one is written.
     */
    public Draft draft(Job job, Printer printer) {
        written.remove(job.id());
        Draft draft = new Draft(file(job), printer, origin(job));
        begun.merge(job.id(), new Begun(draft, clock.nanos()), (before, now) -> new Begun(draft, before.sinceNanos()));
        return draft;
    }

    /** How long the job has been rendering; 0 if it is not. */
    long draftNanos(Job job) {
        Begun since = begun.get(job.id());
        return since == null ? 0 : clock.nanos() - since.sinceNanos();
    }

    /** The path for a temporary file. */
    public Path scratchFile() {
        return folder.resolve(UUID.randomUUID().toString());
    }

    public boolean has(Job job, Printer printer) {
        Draft draft = written.get(job.id());
        if (draft == null || !draft.printer().id().equals(printer.id()) || !printer.rendersLike(draft.printer())) {
            return false;
        }
        return origin(job).flatMap(now -> draft.origin().map(now::rendersLike)).orElse(true);
    }

    private Optional<Printer> origin(Job job) {
        return job.routing().isRerouted() ? printers.withId(job.routing().origin()) : Optional.empty();
    }

    Optional<Printout> read(Job job) {
        Draft draft = written.get(job.id());
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file(job))))) {
            return Optional.of(Printout.read(in)).filter(whole -> draft != null && draft.equals(written.get(job.id())));
        } catch (IOException e) {
            LOG.debug("Job {} has lost its printout: {}", job.id(), e.toString());
            written.remove(job.id());
            return Optional.empty();
        }
    }

    /** Records a finished printout. It is ignored if the job was invalidated while it rendered. */
    void add(Job job, Draft draft) {
        Begun since = begun.remove(job.id());
        if (since != null && since.draft().equals(draft)) {
            written.put(job.id(), draft);
        }
    }

    /** Invalidates the job's printout, finished or not, because its input has changed. */
    void outdate(Job job) {
        written.remove(job.id());
        begun.remove(job.id());
    }

    void forget(Job job) {
        outdate(job);
        DocumentFiles.delete(file(job));
    }

    private Path file(Job job) {
        return folder.resolve(Integer.toString(job.id()));
    }
}
