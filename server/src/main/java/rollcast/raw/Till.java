package rollcast.raw;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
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
import rollcast.escpos.RawCommand;
import rollcast.escpos.RawCommand.Role;
import rollcast.escpos.RawReader;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.setting.Settings;
import rollcast.spool.Job;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;
import rollcast.spool.Ticket;
import rollcast.status.Answers;
import rollcast.store.StoreException;

/** One connection to a raw port. One thread cuts what it sends into jobs, and another answers it. */
final class Till {
    private static final Logger LOG = LoggerFactory.getLogger(Till.class);

    /** A drawer pulse that follows a cut this closely joins its ticket. */
    private static final int AFTER_CUT_MILLIS = 100;

    /** A line that is left unfinished gets this many silences before it is printed as it is. */
    private static final int MID_LINE_SILENCES = 10;

    private static final int MID_COMMAND_MILLIS = 60_000;
    private static final int MAX_TICKET_BYTES = 2 << 20;
    private static final int LINGER_SECONDS = 30;

    private final Socket socket;
    private final Visitor visitor;
    private final Supplier<Printer> printer;
    private final Spool spool;
    private final Draft draft = new Draft();
    private final Responder responder;
    private final Semaphore news = new Semaphore(0);
    private volatile boolean ended;
    private volatile boolean stopping;
    private int lastJob = Responder.NO_JOB;

    /** @param printer as it is set up at each moment, since a till may stay connected for days */
    Till(Socket socket, Visitor visitor, Supplier<Printer> printer, Spool spool, Devices devices) {
        this.socket = socket;
        this.visitor = visitor;
        this.printer = printer;
        this.spool = spool;
        responder =
                new Responder(() -> printer.get().profile(), () -> answers(devices.state(printer.get())), this::endOf);
    }

    /** The printer's state or one of its jobs has changed. */
    void wake() {
        news.release();
    }

    /** Ends the connection. What has come of a ticket still becomes a job. */
    void stop() {
        stopping = true;
        try {
            socket.close();
        } catch (IOException e) {
            LOG.debug("Closing a till's connection failed", e);
        }
        wake();
    }

    void run() {
        Thread writer = new Thread(this::answer, "till answers");
        writer.setDaemon(true);
        writer.start();
        try (socket) {
            try {
                read(new BufferedInputStream(socket.getInputStream()));
            } catch (RawReader.TooLong | SocketTimeoutException e) {
                LOG.warn(
                        "{}: the till at {} stopped inside a command: {}",
                        printer.get().name(),
                        visitor.host(),
                        e.getMessage());
            } catch (IOException e) {
                LOG.debug("A till's connection broke", e);
            }
            submit();
            // A till that has closed only its own side may still wait for its end marker.
            ended = true;
            wake();
            TimeUnit.SECONDS.timedJoin(writer, LINGER_SECONDS);
        } catch (IOException | InterruptedException e) {
            LOG.debug("A till's connection did not end well", e);
        } finally {
            stop();
        }
    }

    private void read(InputStream in) throws IOException, InterruptedException {
        RawReader reader = new RawReader(in, printer.get().profile().dots());
        long lastWork = System.nanoTime();
        while (true) {
            // Tills poll all the time, so a status request does not break a silence.
            if (!awaitByte(
                    in,
                    draft.hasContent()
                            ? silenceMillis() - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - lastWork)
                            : Integer.MAX_VALUE)) {
                submit();
                continue;
            }
            socket.setSoTimeout(MID_COMMAND_MILLIS);
            Optional<RawCommand> next = reader.next();
            if (next.isEmpty()) {
                return;
            }
            take(next.get());
            lastWork = next.get().role() == Role.ASKS ? lastWork : System.nanoTime();
        }
    }

    private void take(RawCommand command) throws InterruptedException {
        Role role = command.role();
        if (role == Role.ASKS) {
            boolean marksEnd = command.name().equals("GS r") || command.name().equals("GS ( H");
            if (marksEnd && draft.isCut()) {
                submit();
            }
            responder.hear(command, draft.movesPaper() ? Responder.NEXT_JOB : lastJob);
            wake();
            return;
        }
        boolean trails = role == Role.OPENS_DRAWER || role == Role.NOTHING;
        if ((draft.isCut() && !trails) || draft.size() > (draft.isAtRest() ? 1 : 2) * MAX_TICKET_BYTES) {
            submit();
        }
        if (role == Role.RESETS) {
            responder.reset();
        }
        draft.add(command);
    }

    private long silenceMillis() {
        if (draft.isCut() || !draft.movesPaper()) {
            return AFTER_CUT_MILLIS;
        }
        return printer.get().settings().get(PrinterSettings.RAW_SILENCE_MS)
                * (draft.isAtRest() ? 1L : MID_LINE_SILENCES);
    }

    /** Says whether a byte, or the end of the stream, came in time. One that is there already always has. */
    private boolean awaitByte(InputStream in, long millis) throws IOException {
        try {
            socket.setSoTimeout((int) Math.max(1, Math.min(millis, Integer.MAX_VALUE)));
            in.mark(1);
            int unused = in.read();
            in.reset();
            return true;
        } catch (SocketTimeoutException silence) {
            return false;
        }
    }

    /** A till cannot be told "no", so while the spool is full it is held back instead. */
    private void submit() throws InterruptedException {
        Optional<byte[]> bytes = draft.take();
        Ticket ticket = new Ticket("Till ticket", "till", visitor.host(), Settings.NONE);
        while (bytes.isPresent()) {
            try {
                lastJob = spool.intake()
                        .submit(printer.get(), ticket, new ByteArrayInputStream(bytes.get()), Source.ESC_POS)
                        .id();
                responder.ticketBecame(lastJob);
                return;
            } catch (Refusal | IOException | StoreException e) {
                boolean full = e instanceof StoreException
                        || (e instanceof Refusal refusal && refusal.kind() == Refusal.Kind.FULL);
                if (stopping || !full) {
                    LOG.error("{}: a ticket from {} is lost. {}", printer.get().name(), visitor.host(), e.getMessage());
                    stop();
                    return;
                }
                TimeUnit.SECONDS.sleep(1);
            }
        }
    }

    private void answer() {
        try {
            while (!stopping) {
                boolean last = ended;
                socket.getOutputStream().write(responder.take());
                if (last && !responder.owesAnswers()) {
                    return;
                }
                news.acquire();
                news.drainPermits();
            }
        } catch (IOException | InterruptedException e) {
            LOG.debug("A till no longer takes answers", e);
        }
    }

    private Optional<Job.State> endOf(int job) {
        try {
            return Optional.of(spool.get(job).state()).filter(Job.State::hasEnded);
        } catch (Refusal forgotten) {
            return Optional.of(Job.State.COMPLETED);
        }
    }

    private static Answers answers(DeviceState state) {
        return new Answers(state.conditions(), state.drawerPinHigh());
    }
}
