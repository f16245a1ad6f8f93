package rollcast.raw;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.device.Devices;
import rollcast.escpos.Answers;
import rollcast.escpos.RawCommand;
import rollcast.escpos.RawCommand.Role;
import rollcast.escpos.RawReader;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.printer.Printers;
import rollcast.spool.Job;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;

/** One connection to a raw port. One thread splits what it sends into receipts, and another answers it. */
final class TillConnection {
    private static final Logger LOG = LoggerFactory.getLogger(TillConnection.class);

    /** A pulse or a beep that follows a cut this closely is stored with it. */
    private static final int AFTER_CUT_MILLIS = 100;

    /** A connection that has sent nothing for this long no longer delays the later ones of its host. */
    private static final int IDLE_MILLIS = 250;

    /** An unfinished line is printed as it is after this many periods of silence. */
    private static final int MID_LINE_SILENCES = 10;

    /** How many small commands may come between a cut and its signal, as a reset does in some libraries. */
    private static final int MAX_AFTER_CUT = 32;

    private static final int MAX_SMALL_BYTES = 64;
    private static final int LINGER_SECONDS = 30;

    private static final String NOT_A_WEB_SERVER = """
            HTTP/1.1 400 Bad Request\r
            Content-Type: text/plain\r
            Connection: close\r
            \r
            This is a raw port, which takes only ESC/POS. Nothing was printed.\r
            """;

    /** What all connections share. */
    record Context(Printers printers, Spool spool, Devices devices, Tills tills, ByteBudget budget) {}

    private final Socket socket;
    private final String host;
    private final Supplier<Printer> printer;
    private final Context context;
    private final ByteBudget.Share share;
    private final TillInput in;
    private final Supplier<ArrivalOrder.Place> arrivals;
    private final ReceiptBuffer buffer = new ReceiptBuffer();

    /**
     * The commands after the cut. They join the receipt if a signal comes next, and otherwise start the next receipt.
     */
    private final List<RawCommand> afterCut = new ArrayList<>();

    private final StatusResponder responder;
    private final Semaphore wakeUps = new Semaphore(0);
    private volatile boolean ended;
    private volatile boolean isStoring;
    private Optional<ArrivalOrder.Place> place;
    private OptionalLong firstPulseAtNanos = OptionalLong.empty();
    private int lastJob = StatusResponder.NO_JOB;

    /**
     * Makes a connection.
     *
     * @param printer gives the latest settings, since a till may stay connected for days
     */
    TillConnection(
            Socket socket,
            long connectedAtNanos,
            String host,
            Supplier<Printer> printer,
            Context context,
            Supplier<ArrivalOrder.Place> arrivals) {
        this.socket = socket;
        this.host = host;
        this.printer = printer;
        this.context = context;
        this.arrivals = arrivals;
        place = Optional.of(arrivals.get());
        share = context.budget().open(host, this::dropStalled);
        in = new TillInput(socket, connectedAtNanos, share, this::noteProgress);
        responder = new StatusResponder(() -> printer.get().profile(), this::answers, this::endOf);
    }

    /** Wakes the answering thread, after the printer's state or one of its jobs has changed. */
    void wake() {
        wakeUps.release();
    }

    /** Whether it waits for its turn, for room in the spool or for the disk. */
    boolean isStoring() {
        return isStoring;
    }

    boolean isStopping() {
        return in.isStopping();
    }

    long lastReadAtNanos() {
        return in.lastReadAtNanos();
    }

    /** Stops the connection, to make room for another. */
    void evict() {
        LOG.info(
                "{}: an idle connection from {} is closed, to make room.",
                printer.get().name(),
                host);
        stop();
    }

    private void dropStalled() {
        LOG.warn(
                "{}: the till at {} is disconnected: it has stalled in a large receipt, and others need the memory.",
                printer.get().name(),
                host);
        in.drop();
    }

    /** Ends the connection, once all that has arrived has become jobs. */
    void stop() {
        in.stop();
        wake();
    }

    void run() {
        try (socket) {
            socket.setTcpNoDelay(true);
            socket.setKeepAlive(true);
            Thread writer = new Thread(this::answer, "till answers");
            writer.setDaemon(true);
            writer.start();
            boolean isTooLong = false;
            try {
                read();
            } catch (RawReader.TooLong | SocketTimeoutException e) {
                isTooLong = e instanceof RawReader.TooLong;
                LOG.warn(
                        "{}: the till at {} stopped inside a command: {}",
                        printer.get().name(),
                        host,
                        e.getMessage());
            } catch (IOException e) {
                LOG.debug("A till's connection broke", e);
            }
            if (isTooLong || in.isDropped() || in.bytesOfCommand() > MAX_SMALL_BYTES) {
                Till.reportLost(
                        host,
                        printer.get(),
                        MessageCode.TILL_BROKE_OFF.with(),
                        context.spool().health());
            }
            handOverAll();
            ended = true;
            leavePlace();
            // A till that has closed only its own side may still wait for its end marker.
            wake();
            TimeUnit.SECONDS.timedJoin(writer, in.isStopping() ? 0 : LINGER_SECONDS);
        } catch (IOException | InterruptedException e) {
            LOG.debug("A till's connection did not end well", e);
        } finally {
            share.close();
            leavePlace();
            ended = true;
            stop();
        }
    }

    private void read() throws IOException, InterruptedException {
        RawReader reader = new RawReader(in, printer.get().profile().dots());
        long lastWork = System.nanoTime();
        boolean isFirst = true;
        while (true) {
            // Tills poll all the time, so a status request does not end a silence.
            long silentMillis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - lastWork);
            if (!in.await(silenceMillis() - silentMillis)) {
                handOverAll();
                leavePlace();
                continue;
            }
            if (isFirst && in.isFromBrowser()) {
                LOG.warn(
                        "{}: {} spoke to the raw port as a browser does. Nothing is printed.",
                        printer.get().name(),
                        host);
                socket.getOutputStream().write(NOT_A_WEB_SERVER.getBytes(US_ASCII));
                return;
            }
            isFirst = false;
            Optional<RawCommand> next = reader.next();
            if (next.isEmpty()) {
                return;
            }
            in.endCommand();
            if (next.get().role() != Role.ASKS) {
                takePlace();
                take(next.get());
                lastWork = System.nanoTime();
            } else if (in.isStopping() && silentMillis > IDLE_MILLIS && !in.hasMore()) {
                return;
            } else {
                ask(next.get());
            }
            if (buffer.size() == 0) {
                share.release();
            }
        }
    }

    private void ask(RawCommand request) throws InterruptedException {
        context.printers().demand().note(printer.get().id());
        if (StatusResponder.marksEnd(request) && buffer.isCut()) {
            handOver();
        }
        responder.accept(request, buffer.hasInk() || buffer.isCut() ? StatusResponder.NEXT_JOB : lastJob);
        wake();
    }

    private void take(RawCommand command) throws InterruptedException {
        Role role = command.role();
        if (command.isRealTime()) {
            if (role == Role.OPENS_DRAWER
                    && context.tills().holdBack(printer.get()).hasMadeLate(in.sentAtNanos())) {
                context.devices().noteDroppedPulse(printer.get());
            } else {
                Till.signal(command, printer.get(), context.devices());
            }
            return;
        }
        if (role == Role.RESETS) {
            responder.reset();
        }
        if (buffer.isCut() && command.isSignal()) {
            afterCut.forEach(buffer::add);
            afterCut.clear();
        } else if (buffer.isCut() && mayTrail(command)) {
            afterCut.add(command);
            return;
        } else if (buffer.isCut()) {
            handOver();
        }
        if (buffer.size() > (buffer.isAtRest() ? 1 : 2) * Till.MAX_RECEIPT_BYTES) {
            handOver();
        }
        buffer.add(command);
        if (role == Role.OPENS_DRAWER && firstPulseAtNanos.isEmpty()) {
            firstPulseAtNanos = OptionalLong.of(in.sentAtNanos());
        }
        if (buffer.needsJob()) {
            noteProgress();
        }
    }

    private boolean mayTrail(RawCommand command) {
        return !command.inks()
                && !command.lasts()
                && command.role() != Role.CUTS
                && command.bytes().length <= MAX_SMALL_BYTES
                && afterCut.size() < MAX_AFTER_CUT;
    }

    private long silenceMillis() {
        if (buffer.hasInk() && !buffer.isCut()) {
            return printer.get().settings().get(PrinterSettings.RAW_SILENCE_MS)
                    * (buffer.isAtRest() ? 1L : MID_LINE_SILENCES);
        }
        if (buffer.needsJob() || !buffer.signals().isEmpty()) {
            return AFTER_CUT_MILLIS;
        }
        return place.isPresent() ? IDLE_MILLIS : Integer.MAX_VALUE;
    }

    private void noteProgress() {
        place.ifPresent(ArrivalOrder.Place::noteProgress);
    }

    private void takePlace() {
        if (place.isEmpty()) {
            place = Optional.of(arrivals.get());
        }
    }

    private void leavePlace() {
        place.ifPresent(ArrivalOrder.Place::end);
        place = Optional.empty();
    }

    private void handOverAll() throws InterruptedException {
        while (buffer.size() > 0) {
            handOver();
        }
    }

    /** Gives the buffer to the host's till, in arrival order. While the spool is full, the connection is not read. */
    private void handOver() throws InterruptedException {
        isStoring = true;
        try {
            if (place.isPresent()) {
                place.get().await();
            }
            Till till = context.tills().of(printer.get(), host);
            till.add(buffer.bytes(), firstPulseAtNanos, printer.get());
            // A till that waits for its end marker sends no more.
            while (!till.store(responder.awaitsNextJob(), in.isStopping())) {
                noteProgress();
                TimeUnit.SECONDS.sleep(1);
            }
            if (till.isUnfinished()) {
                context.tills().awaitLineEnd(till, printer.get());
            }
            lastJob = till.lastJob();
            responder.receiptBecame(lastJob);
            wake();
        } finally {
            isStoring = false;
        }
        buffer.clear();
        firstPulseAtNanos = OptionalLong.empty();
        share.release();
        afterCut.forEach(buffer::add);
        afterCut.clear();
    }

    private void answer() {
        try {
            while (!(ended && in.isStopping())) {
                boolean last = ended;
                socket.getOutputStream().write(responder.take());
                if (last && !responder.hasPending()) {
                    return;
                }
                wakeUps.acquire();
                wakeUps.drainPermits();
            }
        } catch (IOException | InterruptedException e) {
            LOG.debug("A till no longer takes answers", e);
        }
    }

    /** How a job ended. For a job that has left the history, it is no longer known whether it printed. */
    private Optional<Job.State> endOf(int job) {
        try {
            return Optional.of(context.spool().get(job).state()).filter(Job.State::hasEnded);
        } catch (Refusal forgotten) {
            return Optional.of(Job.State.ABORTED);
        }
    }

    /**
     * The status to report. It is a working fallback's, if there is one, since some tills send nothing to a stopped
     * printer.
     */
    private Answers answers() {
        Devices devices = context.devices();
        Printer own = printer.get();
        Printer target = devices.fallbackFor(own).filter(Printer::takesRaw).orElse(own);
        return new Answers(
                devices.state(target).conditions(), devices.state(own).drawerPinHigh());
    }
}
