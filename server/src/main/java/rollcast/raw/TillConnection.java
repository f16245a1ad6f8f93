package rollcast.raw;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.access.Visitor;
import rollcast.device.DeviceState;
import rollcast.device.Devices;
import rollcast.document.Source;
import rollcast.escpos.Answers;
import rollcast.escpos.RawCommand;
import rollcast.escpos.RawCommand.Role;
import rollcast.escpos.RawReader;
import rollcast.language.Command;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.profile.Profile;
import rollcast.setting.Settings;
import rollcast.spool.Intake;
import rollcast.spool.Job;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;
import rollcast.spool.Ticket;
import rollcast.store.StoreException;

/** One connection to a raw port. One thread cuts what it sends into jobs, and another answers it. */
final class TillConnection {
    private static final Logger LOG = LoggerFactory.getLogger(TillConnection.class);

    /** A drawer pulse that follows a cut this closely joins its receipt. */
    private static final int AFTER_CUT_MILLIS = 100;

    /** A connection that has sent nothing for this long no longer holds up the later ones of its host. */
    private static final int IDLE_MILLIS = 250;

    /** A line that is left unfinished gets this many silences before it is printed as it is. */
    private static final int MID_LINE_SILENCES = 10;

    private static final int MAX_RECEIPT_BYTES = 2 << 20;
    private static final int LINGER_SECONDS = 30;

    private final Socket socket;
    private final TillInput in;
    private final Visitor visitor;
    private final Supplier<Printer> printer;
    private final Spool spool;
    private final Devices devices;
    private final Supplier<ArrivalOrder.Place> arrivals;
    private final ReceiptBuffer buffer = new ReceiptBuffer();
    private final StatusResponder responder;
    private final Semaphore wakeUps = new Semaphore(0);
    private volatile boolean ended;
    private volatile Optional<ArrivalOrder.Place> place;
    private int lastJob = StatusResponder.NO_JOB;

    /** @param printer as it is set up at each moment, since a till may stay connected for days */
    TillConnection(
            Socket socket,
            Visitor visitor,
            Supplier<Printer> printer,
            Spool spool,
            Devices devices,
            Supplier<ArrivalOrder.Place> arrivals) {
        this.socket = socket;
        this.in = new TillInput(socket);
        this.visitor = visitor;
        this.printer = printer;
        this.spool = spool;
        this.devices = devices;
        this.arrivals = arrivals;
        place = Optional.of(arrivals.get());
        responder = new StatusResponder(
                () -> printer.get().profile(), () -> answers(devices.state(printer.get())), this::endOf);
    }

    /** The printer's state or one of its jobs has changed. */
    void wake() {
        wakeUps.release();
    }

    /** Whether a receipt is getting somewhere or the connection is ending, rather than only being held open. */
    boolean isMoving() {
        return place.filter(ArrivalOrder.Place::isMoving).isPresent() || (ended && !responder.hasPending());
    }

    /** Ends the connection, once all that has arrived has become jobs. */
    void stop() {
        in.stop();
        wake();
    }

    void run() {
        try (socket) {
            Thread writer = new Thread(this::answer, "till answers");
            writer.setDaemon(true);
            writer.start();
            try {
                read();
            } catch (RawReader.TooLong | SocketTimeoutException e) {
                LOG.warn(
                        "{}: the till at {} stopped inside a command: {}",
                        printer.get().name(),
                        visitor.host(),
                        e.getMessage());
            } catch (IOException e) {
                LOG.debug("A till's connection broke", e);
            }
            endReceipt();
            ended = true;
            leavePlace();
            // A till that has closed only its own side may still wait for its end marker.
            wake();
            TimeUnit.SECONDS.timedJoin(writer, in.isStopping() ? 0 : LINGER_SECONDS);
        } catch (IOException | InterruptedException e) {
            LOG.debug("A till's connection did not end well", e);
        } finally {
            leavePlace();
            ended = true;
            stop();
        }
    }

    private void read() throws IOException, InterruptedException {
        RawReader reader = new RawReader(in, printer.get().profile().dots());
        long lastWork = System.nanoTime();
        while (true) {
            // Tills poll all the time, so a status request does not break a silence.
            long leftMillis = silenceMillis() - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - lastWork);
            if (!in.await(leftMillis)) {
                endReceipt();
                leavePlace();
                continue;
            }
            Optional<RawCommand> next = reader.next();
            if (next.isEmpty()) {
                return;
            }
            if (next.get().role() == Role.ASKS) {
                ask(next.get());
            } else {
                takePlace();
                take(next.get());
                lastWork = System.nanoTime();
            }
        }
    }

    private void ask(RawCommand request) throws InterruptedException {
        if (StatusResponder.marksEnd(request) && buffer.isCut()) {
            endReceipt();
        }
        responder.accept(request, buffer.movesPaper() ? StatusResponder.NEXT_JOB : lastJob);
        wake();
    }

    private void take(RawCommand command) throws InterruptedException {
        Role role = command.role();
        if (command.isRealTime()) {
            signal(List.of(command));
            return;
        }
        boolean trails = role == Role.OPENS_DRAWER || role == Role.NOTHING || command.isBuzzer();
        if ((buffer.isCut() && !trails) || buffer.size() > (buffer.isAtRest() ? 1 : 2) * MAX_RECEIPT_BYTES) {
            endReceipt();
        }
        if (role == Role.RESETS) {
            responder.reset();
        }
        buffer.add(command);
    }

    private long silenceMillis() {
        if (!buffer.hasContent()) {
            return place.isPresent() ? IDLE_MILLIS : Integer.MAX_VALUE;
        }
        if (buffer.isCut() || !buffer.movesPaper()) {
            return AFTER_CUT_MILLIS;
        }
        return printer.get().settings().get(PrinterSettings.RAW_SILENCE_MS)
                * (buffer.isAtRest() ? 1L : MID_LINE_SILENCES);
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

    /** What prints nothing stays, as the start of the next receipt. */
    private void endReceipt() throws InterruptedException {
        if (buffer.hasContent()) {
            ReceiptBuffer.Ended whole = buffer.take();
            signal(whole.signals());
            if (whole.receipt().isPresent()) {
                submit(whole.receipt().get());
            }
        }
    }

    /** A pulse or a buzz that comes without a receipt is no job, since a job could wait until nobody expects it. */
    private void signal(List<RawCommand> signals) {
        Printer now = printer.get();
        for (RawCommand signal : signals) {
            Command unchanged = Command.plain(signal.bytes(), 0);
            if (now.profile().dialect() != Profile.Dialect.ESCPOS) {
                devices.send(
                        now, signal.role() == Role.OPENS_DRAWER ? now.language().drawer() : List.of());
            } else if (signal.isRealTime()) {
                devices.sendRealTime(now, unchanged);
            } else {
                devices.send(now, List.of(unchanged));
            }
        }
    }

    /** A till cannot be told "no", so while the spool is full it is held back instead. */
    private void submit(byte[] bytes) throws InterruptedException {
        Ticket ticket = new Ticket("Till ticket", "till", visitor.host(), Settings.NONE);
        if (place.isPresent()) {
            place.get().await();
        }
        while (true) {
            boolean isLastTry = in.isStopping();
            try {
                InputStream content = new ByteArrayInputStream(bytes);
                Intake intake = spool.intake();
                lastJob = (isLastTry
                                ? intake.rescue(printer.get(), ticket, content)
                                : intake.submit(printer.get(), ticket, content, Source.ESC_POS))
                        .id();
                responder.receiptBecame(lastJob);
                return;
            } catch (Refusal | IOException | StoreException e) {
                boolean full = e instanceof StoreException
                        || (e instanceof Refusal refusal && refusal.kind() == Refusal.Kind.FULL);
                if (isLastTry || !full) {
                    LOG.error(
                            "{}: a receipt from {} is lost. {}", printer.get().name(), visitor.host(), e.getMessage());
                    stop();
                    return;
                }
                place.ifPresent(ArrivalOrder.Place::noteProgress);
                TimeUnit.SECONDS.sleep(1);
            }
        }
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

    /** Of a job that has left the history, it is no longer known whether it printed. */
    private Optional<Job.State> endOf(int job) {
        try {
            return Optional.of(spool.get(job).state()).filter(Job.State::hasEnded);
        } catch (Refusal forgotten) {
            return Optional.of(Job.State.ABORTED);
        }
    }

    private static Answers answers(DeviceState state) {
        return new Answers(state.conditions(), state.drawerPinHigh());
    }
}
