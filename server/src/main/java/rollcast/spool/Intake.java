package rollcast.spool;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.document.DocumentException;
import rollcast.document.FirstBytes;
import rollcast.document.Source;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.setting.PrintSettings;
import rollcast.setting.RenderLimits;
import rollcast.setting.Settings;
import rollcast.spool.DocumentFiles.Stored;
import rollcast.store.ServerSettings;
import rollcast.store.StoreException;
import rollcast.transport.queue.LoopGuard;

/** Accepts jobs and documents into the spool. When a call returns, they are synced to the disk. */
public final class Intake {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);
    private static final int MAX_DOCUMENTS = 100;

    private final Spool spool;
    private final JobTable table;
    private final DocumentFiles files;
    private final LoopGuard loops;
    private final Clock clock;
    private final Duration openJobTimeout;
    private final int maxJobs;
    private final int maxCopies;
    private final Map<Integer, Long> lastHeard = new ConcurrentHashMap<>();
    private final List<Integer> receiving = new CopyOnWriteArrayList<>();

    Intake(Spool spool, JobTable table, DocumentFiles files, LoopGuard loops, Settings server) {
        this.loops = loops;
        this.spool = spool;
        this.table = table;
        this.files = files;
        this.clock = spool.clock();
        this.maxJobs = server.get(ServerSettings.MAX_QUEUED_JOBS);
        this.maxCopies = server.get(RenderLimits.COPIES);
        this.openJobTimeout = Duration.ofSeconds(server.get(ServerSettings.OPEN_JOB_SECONDS));
    }

    /**
     * Accepts a job of one document.
     *
     * @throws IOException if {@code content} breaks off; no job is made
     */
    public Job submit(Printer printer, Ticket ticket, InputStream content, String mediaType)
            throws IOException, Refusal {
        return submit(printer, ticket, content, mediaType, "");
    }

    /** Accepts a job whose document may need a password. The password is kept until the job ends. */
    public Job submit(Printer printer, Ticket ticket, InputStream content, String mediaType, String password)
            throws IOException, Refusal {
        refuseLoop(ticket);
        requireTaken(printer, mediaType);
        ticket.settings().checked(PrintSettings.ALL);
        DigestInputStream digested = new DigestInputStream(content, sha256());
        digested.on(!ticket.key().isEmpty());
        Optional<Job> first = spool.withKey(printer, ticket.key());
        if (first.isPresent()) {
            // A repeated request needs no room, so it is answered even while the spool is full.
            files.skip(digested);
            return repeatOf(first.get(), digest(digested));
        }
        requireWithinLimits(printer, ticket.settings());
        Stored document = recognised(printer, ticket, files.receive(digested, mediaType, password));
        return insert(printer, ticket, List.of(document), ticket.key().isEmpty() ? "" : digest(digested), true, false);
    }

    /**
     * Accepts what a till has sent to a raw port, as a job that {@link #extend} can add to.
     *
     * @param isLastTry whether the data can wait no longer, so that the limit on queued jobs is ignored
     */
    public Job submitPart(Printer printer, Ticket ticket, InputStream content, boolean isLastTry)
            throws IOException, Refusal {
        if (!isLastTry) {
            requirePlaceInQueue(printer);
        }
        Stored document = withText(printer, ticket, files.receiveFromTill(content, claim(isLastTry)));
        return spool.store().atomically(() -> {
            Job job = insert(printer, ticket, List.of(document), "", !isLastTry, false);
            spool.parts().add(job, clock.nanos());
            return job;
        });
    }

    /**
     * Appends a till's bytes to its job. Returns false if it is too late, or the job has the maximum number of parts.
     */
    public boolean extend(Printer printer, int id, byte[] bytes, boolean isLastTry) throws IOException, Refusal {
        Optional<Ticket> ticket = extendable(id).map(Job::ticket);
        if (ticket.isEmpty()) {
            return false;
        }
        Stored document = withText(
                printer, ticket.get(), files.receiveFromTill(new ByteArrayInputStream(bytes), claim(isLastTry)));
        return spool.store().atomically(() -> {
            Optional<Job> job = attachIf(id, document, () -> extendable(id));
            job.ifPresent(extended -> {
                spool.parts().add(extended, clock.nanos());
                spool.renderings().renderAgain(extended);
            });
            return job.isPresent();
        });
    }

    /** Attaches the document if {@code taker} gives a job. If it gives none or fails, the document is discarded. */
    private Optional<Job> attachIf(int id, Stored document, JobStore.Work<Optional<Job>, Refusal> taker)
            throws Refusal {
        boolean isKept = false;
        try {
            Optional<Job> job = taker.get();
            job.ifPresent(any -> table.attach(id, document));
            isKept = job.isPresent();
            return job;
        } finally {
            if (!isKept) {
                files.discard(document);
            }
        }
    }

    private static Space.Claim claim(boolean isLastTry) {
        return isLastTry ? Space.Claim.LAST_TRY : Space.Claim.TAKEN;
    }

    private Stored withText(Printer printer, Ticket ticket, Stored document) {
        return files.withText(document, printer.profile(), ticket.settings().over(printer.settings()));
    }

    private Optional<Job> extendable(int id) {
        return spool.store()
                .atomically(() -> spool.unended(id)
                        .filter(job -> spool.parts().takesMore(job)
                                && table.documents(id).size() < MAX_DOCUMENTS));
    }

    /** Sets the document's type from its first bytes. A document that can never print there is discarded. */
    private Stored recognised(Printer printer, Ticket ticket, Stored document) throws IOException, Refusal {
        try {
            FirstBytes start = FirstBytes.of(new Source(files.path(document), document.mediaType()));
            start.requirePrintable();
            requireTaken(printer, start.source().mediaType());
            return withText(printer, ticket, document.as(start.source().mediaType()));
        } catch (DocumentException e) {
            files.discard(document);
            throw new Refusal(Refusal.Kind.UNREADABLE, e.message());
        } catch (IOException | Refusal e) {
            files.discard(document);
            throw e;
        }
    }

    private Job repeatOf(Job first, String digest) throws Refusal {
        String known = table.digest(first);
        if (!known.isEmpty() && !known.equals(digest)) {
            throw keyInUse();
        }
        return first;
    }

    /** The refusal for an idempotency key that is in use. It reveals nothing about the job that has the key. */
    public static Refusal keyInUse() {
        return new Refusal(Refusal.Kind.UNPRINTABLE, MessageCode.KEY_IN_USE.with());
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String digest(DigestInputStream read) {
        return HexFormat.of().formatHex(read.getMessageDigest().digest());
    }

    /** Accepts a job of documents that are already in the spool. It opens no drawer. */
    public Job repeat(Printer printer, Ticket ticket, List<Source> documents) throws IOException, Refusal {
        List<Stored> copies = new ArrayList<>();
        try {
            for (Source document : documents) {
                try (InputStream content = Files.newInputStream(document.file())) {
                    copies.add(withText(
                            printer, ticket, files.receive(content, document.mediaType(), document.password())));
                }
            }
        } catch (IOException | Refusal | StoreException e) {
            copies.forEach(files::discard);
            throw e;
        }
        // Mark the drawer as opened: a till's bytes contain their own pulse, which no setting removes.
        return insert(printer, ticket, copies, "", true, true);
    }

    public interface Use<T> {
        CompletableFuture<T> of(Source document) throws Refusal;
    }

    /** Stores a document temporarily, until its use has ended. */
    public <T> CompletableFuture<T> borrow(InputStream content, String mediaType, String password, Use<T> use)
            throws IOException, Refusal {
        Stored document = files.receive(content, mediaType, "");
        try {
            return use.of(FirstBytes.of(new Source(files.path(document), mediaType, password))
                            .source())
                    .whenComplete((result, failure) -> files.discard(document));
        } catch (IOException | Refusal | RuntimeException e) {
            files.discard(document);
            throw e;
        }
    }

    /** Makes a job that takes documents until it is closed. */
    public Job create(Printer printer, Ticket ticket) throws Refusal {
        refuseLoop(ticket);
        requireWithinLimits(printer, ticket.settings().checked(PrintSettings.ALL));
        return insert(printer, ticket, List.of(), "", true, false);
    }

    /** Adds a document to an open job. Empty content adds none: clients send that to close a job. */
    public Job add(Printer printer, int id, InputStream content, String mediaType, String password)
            throws IOException, Refusal {
        requireTaken(printer, mediaType);
        receiving.add(id);
        try {
            requireRoom(id);
            Stored received = files.receive(content, mediaType, password);
            Stored document = received.bytes() == 0
                    ? received
                    : recognised(printer, spool.get(id).ticket(), received);
            return spool.store().atomically(() -> {
                attachIf(id, document, () -> {
                    requireRoom(id);
                    return spool.unended(id).filter(any -> document.bytes() > 0);
                });
                return spool.get(id);
            });
        } finally {
            lastHeard.put(id, clock.nanos());
            receiving.remove(Integer.valueOf(id));
        }
    }

    public Job close(int id) throws Refusal {
        return close(id, MessageCode.NO_DOCUMENT.with());
    }

    /** Closes the open jobs whose clients have gone away. The documents that they sent were accepted, so they print. */
    public void closeAbandoned() {
        long now = clock.nanos();
        List<Integer> open =
                spool.queue().stream().filter(Job::isOpen).map(Job::id).toList();
        lastHeard.keySet().retainAll(open);
        for (int id : open) {
            if (!receiving.contains(id)
                    && now - lastHeard.computeIfAbsent(id, first -> now) > openJobTimeout.toNanos()) {
                try {
                    close(id, MessageCode.NO_DOCUMENT_IN_TIME.with(openJobTimeout.toSeconds()));
                } catch (Refusal closedMeanwhile) {
                    LOG.debug("Job {} was not abandoned after all", id);
                }
            }
        }
    }

    private Job close(int id, Message ifEmpty) throws Refusal {
        return spool.store().atomically(() -> {
            Job closed = open(id).closed();
            return spool.save(
                    table.documents(id).isEmpty()
                            ? closed.moved(Job.State.ABORTED, Job.Reason.NO_DOCUMENT, ifEmpty, clock.now())
                            : closed);
        });
    }

    public static void requireTaken(Printer printer, String mediaType) throws Refusal {
        if (Source.isRaw(mediaType) && !printer.takesRaw()) {
            throw new Refusal(Refusal.Kind.UNSUPPORTED, MessageCode.RAW_REFUSED.with(printer.name()));
        }
    }

    public int maxDocumentMb() {
        return files.maxMb();
    }

    public int maxCopies() {
        return maxCopies;
    }

    private void refuseLoop(Ticket ticket) throws Refusal {
        Optional<String> queue = loops.noteArrival(ticket.name());
        if (queue.isPresent()) {
            throw new Refusal(Refusal.Kind.NOT_POSSIBLE, MessageCode.QUEUE_LEADS_BACK.with(queue.get()));
        }
    }

    /** Checks the limits that can be checked before a document is read. */
    private void requireWithinLimits(Printer printer, Settings ofJob) throws Refusal {
        if (ofJob.get(PrintSettings.COPIES) > maxCopies) {
            throw new Refusal(Refusal.Kind.TOO_LARGE, MessageCode.TOO_MANY_COPIES.with(maxCopies));
        }
        requirePlaceInQueue(printer);
        files.requireSpace(Space.Claim.NEW);
    }

    private void requirePlaceInQueue(Printer printer) throws Refusal {
        if (!hasPlace(printer)) {
            throw new Refusal(Refusal.Kind.FULL, MessageCode.QUEUE_FULL.with(spool.queuedJobs()));
        }
    }

    /** Whether the printer's queue has room for a job. One dead printer must not use up the room of the others. */
    public boolean hasPlace(Printer printer) {
        boolean hasItsShare = spool.printerCount() > 1 && spool.waiting(printer).size() >= maxJobs - maxJobs / 10;
        return spool.queuedJobs() < maxJobs && !hasItsShare;
    }

    private void requireRoom(int id) throws Refusal {
        if (table.documents(open(id).id()).size() >= MAX_DOCUMENTS) {
            throw new Refusal(Refusal.Kind.TOO_LARGE, MessageCode.TOO_MANY_DOCUMENTS.with(MAX_DOCUMENTS));
        }
    }

    private Job open(int id) throws Refusal {
        Job job = spool.get(id);
        if (!job.isOpen()) {
            throw new Refusal(Refusal.Kind.NOT_POSSIBLE, MessageCode.JOB_CLOSED.with(id));
        }
        return job;
    }

    private Job insert(
            Printer printer,
            Ticket ticket,
            List<Stored> documents,
            String digest,
            boolean bounded,
            boolean drawerOpened)
            throws Refusal {
        return spool.store().atomically(() -> {
            boolean kept = false;
            try {
                // Check the key again: a repeat can arrive while the first request is still being received.
                Optional<Job> first = spool.withKey(printer, ticket.key());
                if (first.isPresent()) {
                    return repeatOf(first.get(), digest);
                }
                if (!spool.hasPrinter(printer.id())) {
                    throw new Refusal(Refusal.Kind.NOT_FOUND, MessageCode.PRINTER_REMOVED.with(printer.name()));
                }
                if (bounded) {
                    requirePlaceInQueue(printer);
                }
                Job job = table.insert(printer.id(), ticket, documents, digest, drawerOpened, clock.now());
                kept = true;
                spool.waitingTimes().start(job);
                spool.publish(job);
                LOG.info(
                        "Job {} for {}: \"{}\" from {}",
                        job.id(),
                        printer.name(),
                        new PrivateText(ticket.name()),
                        ticket.host());
                return job;
            } catch (StoreException e) {
                throw new Refusal(Refusal.Kind.FULL, e.message());
            } finally {
                if (!kept) {
                    documents.forEach(files::discard);
                }
            }
        });
    }
}
