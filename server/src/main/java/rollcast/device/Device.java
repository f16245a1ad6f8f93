package rollcast.device;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.language.Printout;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.printer.PrinterSettings.IdleLink;
import rollcast.printer.Printers;
import rollcast.setting.Settings;
import rollcast.spool.Job;
import rollcast.spool.Progress.Extent;
import rollcast.spool.Spool;
import rollcast.status.Status;
import rollcast.store.StateFolder;
import rollcast.store.StoreException;
import rollcast.transport.Traits;
import rollcast.transport.Transport;
import rollcast.transport.Transports;

/** The thread that owns one printer: it keeps a link open, watches the printer, and feeds it its queue. */
final class Device {
    private static final Logger LOG = LoggerFactory.getLogger(Device.class);
    private static final Duration FIRST_RETRY = Duration.ofMillis(200);
    private static final Duration LAST_RETRY = Duration.ofSeconds(4);
    private static final Duration HEARTBEAT = Duration.ofSeconds(2);
    private static final Duration SLOW_HEARTBEAT = Duration.ofSeconds(10);

    /** A link that is silent for this long may lead to a printer that has forgotten it. */
    private static final Duration DEAD_LINK = Duration.ofSeconds(20);

    private final Printers printers;
    private final Spool spool;
    private final StateFolder state;
    private final Mailbox mailbox;
    private final Gauge gauge;
    private final Thread thread;
    private final Checkup.Memory memory = new Checkup.Memory();
    private Printer printer;
    private volatile Transport transport;
    private boolean spoiled;
    private Duration retry = FIRST_RETRY;

    Device(Printer printer, Printers printers, Spool spool, StateFolder state, Runnable onChange) {
        this.printer = printer;
        this.printers = printers;
        this.spool = spool;
        this.state = state;
        mailbox = new Mailbox(printer);
        gauge = new Gauge(mailbox, onChange);
        transport = Transports.of(printer.uri(), printer.profile(), state.paper(printer.name()));
        memory.answers = printer.hasAnswered();
        spoiled = spool.queue(printer).stream().anyMatch(job -> job.progress().inDoubt());
        memory.midCommand = spoiled;
        thread = new Thread(this::run, "printer " + printer.name());
        thread.setDaemon(true);
    }

    Thread thread() {
        return thread;
    }

    Mailbox mailbox() {
        return mailbox;
    }

    DeviceState state() {
        return gauge.state();
    }

    Transport transport() {
        return transport;
    }

    private void run() {
        try {
            while (!mailbox.isClosing()) {
                try {
                    spool.dispatch().doubtInterrupted(mailbox.printer());
                    rewire();
                    if (wantsLink()) {
                        connect();
                    } else {
                        gauge.show(Status.HEALTHY, false);
                        mailbox.await(SLOW_HEARTBEAT);
                    }
                } catch (StoreException e) {
                    backOff("The print server's disk may be full", e);
                } catch (IOException e) {
                    backOff(String.valueOf(e.getMessage()), e);
                } catch (RuntimeException e) {
                    LOG.error("The owner of {} failed", printer.name(), e);
                    backOff("The print server has a fault; its log says more", e);
                }
            }
        } catch (InterruptedException outOfTime) {
            LOG.debug("{} was stopped in the middle of its work", printer.name());
        } finally {
            transport.close();
        }
    }

    private void rewire() {
        Printer now = mailbox.printer();
        if (!now.isWiredLike(printer)) {
            transport.close();
            transport = Transports.of(now.uri(), now.profile(), state.paper(now.name()));
            memory.answers = now.hasAnswered();
            memory.mute = false;
        }
        printer = now;
    }

    private boolean wantsLink() {
        boolean keeps = printer.settings().get(PrinterSettings.IDLE_LINK) == IdleLink.KEEP
                && printer.traits().medium() != Traits.Medium.PLAIN_FILE;
        return keeps
                || mailbox.hasErrand()
                || spool.dispatch().next(mailbox.printer()).isPresent();
    }

    /** Printers drop idle connections, so a link that worked is tried again at once and without alarm. */
    private void backOff(String why, Exception cause) throws InterruptedException {
        LOG.debug("{}: {}", printer.name(), why, cause);
        if (!retry.isZero()) {
            gauge.showUnreachable(why);
        }
        Deadline again = Deadline.in(retry.plusMillis(50));
        while (!again.hasPassed() && isCurrent() && !mailbox.takeResume()) {
            mailbox.await(again.left());
        }
        Duration doubled = retry.isZero() ? FIRST_RETRY : retry.multipliedBy(2);
        retry = doubled.compareTo(LAST_RETRY) < 0 ? doubled : LAST_RETRY;
    }

    private boolean isCurrent() {
        return !mailbox.isClosing() && mailbox.printer().isWiredLike(printer);
    }

    private void connect() throws IOException, InterruptedException {
        Line line = new Line(transport.open(), printer.traits().bytesPerSecond(), mailbox);
        try (Session session = new Session(printer, line, mailbox, gauge)) {
            Hearing heard = session.heard();
            Checkup checkup = new Checkup(session, memory);
            Deadline dead = Deadline.in(DEAD_LINK);
            Deadline proven = Deadline.in(HEARTBEAT);
            boolean unconfirmed = false;
            while (isCurrent() && wantsLink()) {
                Optional<Job> job = renderedJob();
                boolean ready = checkup.passes(job.isPresent());
                if (ready) {
                    gauge.show(heard.status(), heard.isSilent());
                }
                if (memory.answers && !mailbox.printer().hasAnswered()) {
                    printers.noteAnswered(printer);
                }
                if (heard.replies() > 0 || proven.hasPassed()) {
                    retry = Duration.ZERO;
                }
                if (!heard.isSilent() || heard.status().isStopped()) {
                    dead = Deadline.in(DEAD_LINK);
                } else if (dead.hasPassed()) {
                    return;
                }
                Optional<Errand> errand = mailbox.takeErrand();
                if (ready && errand.isPresent()) {
                    Flow flow = checkup.flow();
                    errand.get().run(printer, flow);
                    unconfirmed = !flow.confirms();
                } else if (ready && job.isPresent()) {
                    Flow flow = checkup.flow();
                    deliver(job.get(), flow);
                    unconfirmed = !flow.confirms();

                } else {
                    rest(session, ready);
                }
            }
            if (unconfirmed) {
                line.drain();
            }
        }
    }

    private Optional<Job> renderedJob() {
        Printer now = mailbox.printer();
        return spool.dispatch().next(now).filter(job -> spool.printouts().has(job, now));
    }

    private void rest(Session session, boolean ready) throws IOException, InterruptedException {
        Hearing heard = session.heard();
        boolean stopped = heard.status().isStopped();
        long replies = heard.replies();
        boolean watched = heard.replies() == 0 || (heard.reports() && printer.reportsEveryStop());
        session.rest(
                () -> !isCurrent()
                        || !wantsLink()
                        || (ready && (mailbox.hasErrand() || renderedJob().isPresent()))
                        || (!ready && heard.replies() > replies),
                stopped ? session.restWhileStopped() : ready && watched ? SLOW_HEARTBEAT : HEARTBEAT);
    }

    private Extent extent(Printout printout, Settings settings) {
        return new Extent(
                printout.pages().size(),
                (int) Math.round(printer.profile().mm(printout.rows())),
                printout.layout(),
                settings.toQuery());
    }

    private void deliver(Job job, Flow flow) throws IOException, InterruptedException {
        Printer now = mailbox.printer();
        Optional<Printout> printout = now.isWiredLike(printer) ? spool.printout(job, now) : Optional.empty();
        Settings settings = job.settingsOn(now);
        Optional<Job> begun = printout.flatMap(whole -> spool.dispatch().begin(job, now, extent(whole, settings)));
        if (begun.isEmpty()) {
            return;
        }
        boolean cutFirst = spoiled;
        spoiled = true;
        memory.midCommand = true;
        new Delivery(begun.get(), printout.orElseThrow(), now, flow, spool.dispatch(), mailbox).run(cutFirst);
        spoiled = false;
        memory.midCommand = false;
    }
}
