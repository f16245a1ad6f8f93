package rollcast.spool;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.document.Source;
import rollcast.language.Printout;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.setting.Setting;
import rollcast.setting.Settings;
import rollcast.setting.TillSettings;
import rollcast.spool.DocumentFiles.Stored;
import rollcast.spool.Job.Reason;
import rollcast.spool.Job.State;
import rollcast.store.Database;
import rollcast.store.Health;
import rollcast.store.ServerSettings;
import rollcast.store.StateFolder;
import rollcast.store.StoreException;

/**
 * The store of all jobs. With {@link Intake} and {@link Dispatch}, it has every rule for changing a job's state. A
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
    private final Set<Integer> postponed = new HashSet<>();
    /** The warnings that do not come from rendering, kept here so that they survive the next rendering. */
    private final Map<Integer, List<Message>> noted = new HashMap<>();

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

    /** All the settings with which the job is rendered on that printer. */
    public Settings settingsOf(Job job, Printer printer) {
        Optional<Printer> origin =
                job.routing().isRerouted() ? printers.withId(job.routing().origin()) : Optional.of(printer);
        Settings settings =
                job.routing().isRerouted() ? Rerouting.settingsOf(job, origin, printer) : job.settingsOn(printer);
        return logos.added(
                withBeep(settings, job, origin.orElse(printer), printer),
                job.routing().origin());
    }

    /**
     * Adds the beep setting. A job beeps if it or either printer asks for that. Only the printing printer decides how,
     * since the socket that has a buzzer on one printer may have the cash drawer on another.
     */
    private static Settings withBeep(Settings settings, Job job, Printer origin, Printer printer) {
        boolean isWanted = job.ticket().settings().has(TillSettings.BEEP)
                ? beeps(job.ticket().settings())
                : beeps(origin.settings()) || beeps(printer.settings());
        return !isWanted
                ? settings
                : settings.with(
                        TillSettings.BEEP,
                        beeps(printer.settings()) ? printer.settings().text(TillSettings.BEEP) : "buzzer");
    }

    private static boolean beeps(Settings settings) {
        return settings.get(TillSettings.BEEP) != TillSettings.Beep.NONE;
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
            return save(job.with(job.progress().withFreshAttempts())
                    .with(new Routing(job.printer(), job.routing().origin(), clock.now()))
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

    /**
     * The job's documents, after a check of their checksums. Damaged ones are set aside, and a waiting job then fails.
     */
    public List<Source> checkedDocuments(Job job) throws Refusal {
        List<Stored> damaged = table.documents(job.id()).stream()
                .filter(document -> !files.isIntact(document))
                .toList();
        if (damaged.isEmpty()) {
            return documents(job);
        }
        Message why = MessageCode.STORED_DOCUMENT_DAMAGED.with();
        if (unended(job).isPresent()) {
            files.setAside(job.id(), damaged);
            reject(job, Reason.DOCUMENT_BROKEN, why);
        }
        throw new Refusal(Refusal.Kind.UNPRINTABLE, why);
    }

    /** Adds a listener. It runs under the spool's lock, so it must only forward the event. */
    public void onChange(Consumer<Job> listener) {
        store.onChange(listener);
    }

    public Printouts printouts() {
        return printouts;
    }

    /** Records that the job's printout has been written. */
    public void rendered(Job job, Printouts.Draft draft, List<Message> warnings) {
        store.runAtomically(() -> {
            Job now = store.get(job.id()).orElse(null);
            if (now == null) {
                printouts.forget(job);
            } else {
                printouts.add(job, draft);
                publish(now.withWarnings(joined(warnings, noted.getOrDefault(job.id(), List.of())))
                        .saying(postponed.remove(job.id()) ? Message.NONE : now.message()));
            }
        });
    }

    /** Adds a warning, whether the job waits, prints or has ended. */
    void warn(Job job, Message warning) {
        store.runAtomically(() -> {
            Job now = store.get(job.id()).orElse(null);
            if (now == null) {
                table.withId(job.id())
                        .ifPresent(
                                ended -> table.update(ended.withWarnings(joined(ended.warnings(), List.of(warning)))));
            } else {
                noted.merge(job.id(), List.of(warning), Spool::joined);
                save(now.withWarnings(joined(now.warnings(), List.of(warning))));
            }
        });
    }

    private static List<Message> joined(List<Message> first, List<Message> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }

    /**
     * Renders the jobs that were sent to this printer again, after a change outside the settings, such as a new logo.
     */
    void renderAgain(Printer printer) {
        store.runAtomically(() -> queue().stream()
                .filter(job -> job.routing().origin().equals(printer.id()) && job.state() != State.PRINTING)
                .forEach(this::renderAgain));
    }

    void renderAgain(Job job) {
        store.runAtomically(() -> {
            printouts.outdate(job);
            store.announce(job);
        });
    }

    /** Wakes the printers whose next job has changed only because time has passed. */
    void announceTurns() {
        store.runAtomically(() -> printers.all()
                .forEach(printer -> turns.newlyNext(printer)
                        .filter(job -> printouts.has(job, printer))
                        .ifPresent(store::announce)));
    }

    /** Keeps a job waiting, with a message, when it cannot be rendered now for a reason outside the job. */
    public void postpone(Job job, Message why) {
        store.runAtomically(() -> {
            unended(job)
                    .filter(now -> !now.message().equals(why) && now.state() == State.PENDING)
                    .ifPresent(now -> {
                        postponed.add(job.id());
                        publish(now.saying(why));
                    });
        });
    }

    /** Holds the job for a person, since trying it again would only delay the others. */
    public void setAside(Job job, Message why) {
        update(job, now -> now.moved(State.HELD, Reason.NONE, why, clock.now()));
    }

    /** The job's printout. Empty if it is not yet rendered for this printer; the listeners are notified when it is. */
    public Optional<Printout> printout(Job job, Printer printer) {
        if (!printouts.has(job, printer)) {
            return Optional.empty();
        }
        store.runAtomically(() -> parts.seal(job));
        Optional<Printout> printout = printouts.read(job);
        if (printout.isEmpty()) {
            store.announce(job);
        }
        return printout.map(whole -> turns.onOwnSlip(job, printer, whole));
    }

    /**
     * Aborts a job that cannot be rendered for its printer. Does nothing if the job has moved to another printer since.
     */
    public void reject(Job job, Reason reason, Message message) {
        store.runAtomically(() -> {
            if (unended(job)
                    .filter(now -> now.printer().equals(job.printer()) && now.state() != State.PRINTING)
                    .isPresent()) {
                abort(job, reason, message);
            }
        });
    }

    public void abort(Job job, Reason reason, Message message) {
        update(job, now -> now.moved(State.ABORTED, reason, message, clock.now()));
    }

    /** Changes and saves a job, unless it has ended meanwhile. */
    private void update(Job job, UnaryOperator<Job> step) {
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
                printouts.forget(job);
                waitingTimes.forget(job);
                postponed.remove(job.id());
                noted.remove(job.id());
                parts.forget(job);
            }
            store.announce(job);
        });
    }
}
