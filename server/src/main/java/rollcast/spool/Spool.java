package rollcast.spool;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.document.Source;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.setting.Setting;
import rollcast.setting.Settings;
import rollcast.spool.Job.Reason;
import rollcast.spool.Job.State;
import rollcast.store.Database;
import rollcast.store.Health;
import rollcast.store.ServerSettings;
import rollcast.store.StateFolder;
import rollcast.store.StoreException;

/**
 * The store of all jobs. With {@link Intake}, {@link Renderings} and {@link Dispatch}, it has every rule for changing a job's state. A
 * change is on the disk before any listener learns of it.
 */
public final class Spool {
    private static final Logger LOG = LoggerFactory.getLogger(Spool.class);

    /** What a person can do to a job: {@link #cancel}, {@link #hold} or {@link #release}. */
    public interface Change {
        Job apply(int id) throws Refusal;
    }

    private final Printers printers;
    private final JobTable table;
    private final Space space;
    private final DocumentFiles files;
    private final Printouts printouts;
    private final Renderings renderings;
    private final Intake intake;
    private final Clock clock;
    private final WaitingTimes waitingTimes;
    private final Dispatch dispatch;
    private final Rerouting rerouting;
    private final Turns turns;
    private final Logos logos;
    private final Parts parts = new Parts();
    private final Health health;
    private final Stops stops;
    private final History history;
    private final JobStore store = new JobStore();

    private final int historyJobs;

    public Spool(Database database, Printers printers, StateFolder state, Settings server) throws IOException {
        this(database, printers, state, server, Clock.SYSTEM);
    }

    public Spool(Database database, Printers printers, StateFolder state, Settings server, Clock clock)
            throws IOException {
        this.printers = printers;
        this.clock = clock;
        waitingTimes = new WaitingTimes(clock);
        table = new JobTable(database);
        health = database.health();
        stops = new Stops(database, clock);
        history = new History(database, stops);
        space = new Space(state.documents(), health, server);
        files = new DocumentFiles(state, space, table, server);
        printouts = new Printouts(state.printouts(), printers, clock);
        renderings = new Renderings(this, table, files);
        turns = new Turns(this);
        logos = new Logos(state.logos(), this);
        historyJobs = server.get(ServerSettings.HISTORY_JOBS);
        table.unended().forEach(this::publish);
        Set<String> wanted = new HashSet<>(table.documentFiles());
        store.all()
                .forEach(
                        job -> table.documents(job.id()).forEach(each -> wanted.add(DocumentFiles.passwordFile(each))));
        files.keepOnly(wanted);
        files.reportEvidence();
        files.reportDisk();
        intake = new Intake(this, table, files, printers.loops(), server);
        Leftovers leftovers = new Leftovers(database);
        dispatch = new Dispatch(this, leftovers);
        rerouting = new Rerouting(this, printers, leftovers);
        cancelOrphans();
        dispatch.holdDoubted();
        try {
            table.inOneSync(this::noteStart);
        } catch (StoreException e) {
            LOG.warn("The history is not brought up to date: {}", e.getMessage());
        }
    }

    private void noteStart() {
        table.indexOlderJobs((job, document) -> homeOf(job)
                .map(home -> files.withText(document, home.profile(), job.settingsOn(home)))
                .orElse(document)
                .text());
        queue().stream()
                .filter(Job::isDue)
                .forEach(job -> table.record(
                        job.id(),
                        new JobEvent(
                                clock.now(), JobEvent.Kind.WAITED, job.printer(), MessageCode.SERVER_WAS_DOWN.with())));
    }

    /** Raises or clears the problems of the disk. Run it every second. */
    public void checkDisk() {
        files.reportDisk();
        table.database().retryWriting();
    }

    public Stops stops() {
        return stops;
    }

    public History history() {
        return history;
    }

    public Intake intake() {
        return intake;
    }

    /** Whether more of the disk is free than its reserve. */
    public boolean hasSpareDisk() {
        return space.hasSpareDisk();
    }

    public Clock clock() {
        return clock;
    }

    public Health health() {
        return health;
    }

    public Renderings renderings() {
        return renderings;
    }

    /** All the settings with which the job is rendered on that printer. */
    public Settings settingsOf(Job job, Printer printer) {
        return new JobSettings(printers, logos).of(job, printer);
    }

    public Rerouting rerouting() {
        return rerouting;
    }

    public Logos logos() {
        return logos;
    }

    JobStore store() {
        return store;
    }

    Turns turns() {
        return turns;
    }

    Parts parts() {
        return parts;
    }

    /** The time since the job arrived. A jump of the wall clock changes it only for a job from before the last start. */
    public Duration ageOf(Job job) {
        return waitingTimes.ageOf(job);
    }

    /** The printer that has the job, or printed it. */
    public Optional<Printer> printerOf(int id) {
        return store.get(id).or(() -> table.withId(id)).flatMap(job -> printers.withId(job.printer()));
    }

    WaitingTimes waitingTimes() {
        return waitingTimes;
    }

    /** The printer whose rules apply to the job: the printer that it was sent to, for as long as that exists. */
    Optional<Printer> homeOf(Job job) {
        return printers.withId(job.routing().origin()).or(() -> printers.withId(job.printer()));
    }

    int printerCount() {
        return printers.all().size();
    }

    int queuedJobs() {
        return store.all().size();
    }

    public Dispatch dispatch() {
        return dispatch;
    }

    public Job cancel(int id) throws Refusal {
        return store.atomically(() -> {
            Job job = get(id);
            if (job.state().hasEnded()) {
                throw tooLate(job);
            }
            return save(canceled(job));
        });
    }

    /** Cancels the jobs, and ignores those that have ended meanwhile. */
    public void cancelAll(List<Job> jobs) {
        store.runAtomically(() -> jobs.forEach(job -> update(job, this::canceled)));
    }

    /** Ends the jobs whose printer has been removed. */
    public void cancelOrphans() {
        store.runAtomically(() -> queue().stream()
                .filter(job -> !hasPrinter(job.printer()))
                .forEach(job -> save(job.moved(
                        State.CANCELED, Reason.NONE, MessageCode.CANCELED_WITH_PRINTER.with(), clock.now()))));
    }

    boolean hasPrinter(UUID id) {
        return printers.withId(id).isPresent();
    }

    public Job hold(int id) throws Refusal {
        return store.atomically(() -> {
            Job job = get(id);
            if (job.state() != State.PENDING && job.state() != State.HELD) {
                throw tooLate(job);
            }
            return job.state() == State.HELD
                    ? job
                    : save(job.moved(State.HELD, Reason.NONE, Message.NONE, clock.now()));
        });
    }

    public Job release(int id) throws Refusal {
        return store.atomically(() -> {
            Job job = get(id);
            if (job.state() != State.HELD) {
                throw new Refusal(Refusal.Kind.NOT_POSSIBLE, MessageCode.JOB_NOT_HELD.with(id));
            }
            waitingTimes.release(job);
            return save(job.with(new Routing(job.printer(), job.routing().origin(), clock.now()))
                    .moved(State.PENDING, Reason.NONE, Message.NONE, clock.now()));
        });
    }

    private Job canceled(Job job) {
        Message message =
                job.state() == State.PRINTING ? MessageCode.CANCELED_IN_PRINTER.with() : MessageCode.CANCELED.with();
        return job.moved(State.CANCELED, Reason.NONE, message, clock.now());
    }

    private static Refusal tooLate(Job job) {
        return new Refusal(
                Refusal.Kind.NOT_POSSIBLE, MessageCode.JOB_TOO_LATE.with(job.id(), Setting.keyword(job.state())));
    }

    public Job get(int id) throws Refusal {
        return store.get(id)
                .or(() -> table.withId(id))
                .orElseThrow(() -> new Refusal(Refusal.Kind.NOT_FOUND, MessageCode.NO_SUCH_JOB.with(id)));
    }

    /** The job as it is now, unless it has ended. */
    public Optional<Job> unended(Job job) {
        return unended(job.id());
    }

    Optional<Job> unended(int id) {
        return store.get(id);
    }

    public Job get(UUID uuid) throws Refusal {
        return table.withUuid(uuid)
                .orElseThrow(() -> new Refusal(Refusal.Kind.NOT_FOUND, MessageCode.NO_SUCH_JOB.with(uuid)));
    }

    /** The job that was sent to the printer with this idempotency key. An aborted job has freed its key. */
    public Optional<Job> withKey(Printer printer, String key) {
        return key.isEmpty() ? Optional.empty() : table.withKey(printer.id(), key);
    }

    /** A future that completes when the job has ended, or on timeout. It may complete under the spool's lock. */
    public CompletableFuture<?> endOf(Job job, Duration limit) {
        return store.endOf(job, limit);
    }

    /** Deletes the documents of jobs that ended before that time, and trims the history to its maximum length. */
    public void forgetBefore(Instant limit) {
        table.forget(limit, historyJobs).forEach(files::discard);
    }

    /** The jobs of all printers that have not ended, in the order of printing. */
    public List<Job> queue() {
        return List.copyOf(store.all());
    }

    public List<Job> queue(Printer printer) {
        return List.copyOf(waiting(printer));
    }

    /** A live view of the printer's queue, which may change while it is read. */
    public Collection<Job> waiting(Printer printer) {
        return waiting(printer.id());
    }

    Collection<Job> waiting(UUID printer) {
        return store.of(printer);
    }

    /** The jobs that have ended, the latest first. */
    public List<Job> history(Printer printer, int limit) {
        return table.ended(printer.id(), limit);
    }

    public List<Source> documents(Job job) {
        return table.documents(job.id()).stream()
                .map(document -> new Source(files.path(document), document.mediaType(), files.password(document)))
                .toList();
    }

    /** Adds a listener. It runs under the spool's lock, so it must only forward the event. */
    public void onChange(Consumer<Job> listener) {
        store.onChange(listener);
    }

    public Printouts printouts() {
        return printouts;
    }

    /** Wakes the printers whose next job has changed only because time has passed. */
    void announceTurns() {
        store.runAtomically(() -> printers.all()
                .forEach(printer -> turns.newlyNext(printer)
                        .filter(job -> printouts.has(job, printer))
                        .ifPresent(store::announce)));
    }

    public void abort(Job job, Reason reason, Message message) {
        update(job, now -> now.moved(State.ABORTED, reason, message, clock.now()));
    }

    /** Changes and saves a job, unless it has ended meanwhile. */
    void update(Job job, UnaryOperator<Job> step) {
        store.runAtomically(() -> unended(job).map(step).ifPresent(this::save));
    }

    Job save(Job job) {
        save(List.of(job), () -> {});
        return job;
    }

    /** Saves the jobs, and makes another change to the database in the same transaction. */
    void save(List<Job> jobs, Runnable also) {
        table.inOneSync(() -> {
            for (Job job : jobs) {
                table.update(job);

                unended(job)
                        .flatMap(before -> JobEvent.between(before, job, clock.now()))
                        .ifPresent(event -> table.record(job.id(), event));
            }
            also.run();
        });
        jobs.forEach(this::saved);
    }

    private void saved(Job job) {
        if (job.state().hasEnded()) {
            table.documents(job.id()).forEach(files::forgetPassword);
            space.noteRoom();
            LOG.info("Job {} {}: {}", job.id(), Setting.keyword(job.state()), new PrivateText(job.message()));
        }
        publish(job);
    }

    void publish(Job job) {
        store.runAtomically(() -> {
            turns.follow(job, parts.isFromRawPort(job));
            store.put(job);
            if (job.state().hasEnded()) {
                renderings.forget(job);
                waitingTimes.forget(job);
                parts.forget(job);
            }
            store.announce(job);
        });
    }
}
