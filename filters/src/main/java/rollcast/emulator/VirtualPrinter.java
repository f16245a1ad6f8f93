package rollcast.emulator;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.profile.Profile;
import rollcast.setting.CodePage;

/** A printer in software. It runs on its own thread, and its buffer and paper outlast any one connection. */
public final class VirtualPrinter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(VirtualPrinter.class);

    /** How long the paper stands still before a receipt at the tear bar is torn off. */
    private static final Duration IDLE = Duration.ofMillis(500);

    /** How long a printer is deaf to its serial line after the power comes on. */
    private static final Duration BOOT = Duration.ofMillis(300);

    private final CommandLog log = new CommandLog(fault -> LOG.warn("{}", fault.message()));
    private final ReceiveBuffer buffer;
    private final Controller controller;
    private final Motor motor;
    private final Roll roll;
    private final Interpreter interpreter;
    private final Thread thread = new Thread(this::run, "virtual-printer");
    private final AtomicReference<@Nullable Connection> current = new AtomicReference<>();
    private final AtomicBoolean lostPower = new AtomicBoolean();
    private final ScheduledExecutorService lateAnswers = Executors.newSingleThreadScheduledExecutor();
    private volatile Duration answerDelay = Duration.ZERO;
    private volatile long bootedAt = System.nanoTime();
    private volatile long busyAt = System.nanoTime();

    private VirtualPrinter(Profile profile, Consumer<Receipt> tray) {
        buffer = new ReceiveBuffer(profile.bufferBytes());
        controller = new Controller(profile, buffer, log, this::reply);
        motor = new Motor(profile, buffer, this::inject);
        controller.drive(motor);
        roll = new Roll(profile, motor, tray);
        interpreter = new Interpreter(profile, buffer, roll, controller, log, CodePage.CP437);
    }

    /** The tray gets each receipt on the printer's thread, before any later command is carried out. */
    public static VirtualPrinter start(Profile profile, Consumer<Receipt> tray) {
        VirtualPrinter printer = new VirtualPrinter(profile, tray);
        printer.thread.setDaemon(true);
        printer.thread.start();
        return printer;
    }

    /**
     * Takes the place of any earlier connection. Replies come on any thread.
     *
     * @param dropped is told when the printer hangs up
     */
    public Connection connect(Consumer<byte[]> replies, Runnable dropped) {
        return attach(new Connection(replies, dropped));
    }

    /** A serial line without handshake. It never drops and never holds the writer: what finds no room is lost. */
    public Connection connectSerial(Consumer<byte[]> replies) {
        return attach(new Connection(replies, null));
    }

    public void inject(Event event) {
        synchronized (controller) {
            Connection connection = current.get();
            if (connection != null && (event == Event.HANG_UP || event == Event.POWER_CYCLE)) {
                connection.drop();
            }
            busyAt = System.nanoTime();
            if (event == Event.POWER_CYCLE) {
                lostPower.set(true);
                bootedAt = busyAt + BOOT.toNanos();
            }
            controller.sense(event);
        }
    }

    /** The event happens once that many more rows have moved, even inside a band. Several may be pending. */
    public void injectAfterRows(long rows, Event event) {
        if (rows > 0) {
            motor.after(rows, event);
        } else {
            inject(event);
        }
    }

    /** Stretches the time that a row takes: 0, the default, is no time, and 1 is the profile's speed. */
    public void pace(double factor) {
        motor.pace(factor);
    }

    /**
     * Sets the delay of answers; none by default. It is about 2 ms on a cable, 20 ms through USB, and up to 100 ms on
     * Wi-Fi.
     */
    public void delayAnswers(Duration delay) {
        answerDelay = delay;
    }

    /** How the paper has moved since the last call. Only a printer with a {@link #pace} has a motion. */
    public Motion takeMotion() {
        return motor.takeMotion();
    }

    /** A mute printer sends nothing at all. */
    public void mute(boolean mute) {
        controller.mute(mute);
    }

    /** Such a printer takes GS a, but never reports. */
    public void ignoreAsb(boolean ignore) {
        controller.ignoreAsb(ignore);
    }

    /** Printed and fed rows alike. */
    public long rowsMoved() {
        return motor.rowsMoved();
    }

    public long bytesReceived() {
        return controller.bytesReceived();
    }

    public int drawerPulses() {
        return log.drawerPulses();
    }

    /** Each command so far, once, as manuals write it: "DLE ENQ". */
    public List<String> commandNames() {
        return log.commandNames();
    }

    /** Each fault so far, once, oldest first. */
    public List<Fault> faults() {
        return log.faults();
    }

    /** Shows the paper that is still on the roll, if it has new ink. Nothing reaches the tray meanwhile. */
    public void showRoll(Consumer<Receipt> viewer) {
        roll.show(viewer);
    }

    /** Prints what the buffer holds if it can, hands over any paper with ink on it, and stops. */
    @Override
    public void close() {
        buffer.close();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        synchronized (controller) {
            lateAnswers.shutdownNow();
        }
    }

    private Connection attach(Connection connection) {
        synchronized (controller) {
            current.set(connection);
        }
        buffer.wake();
        return connection;
    }

    private void run() {
        try (buffer) {
            while (!printToTheEnd() && restart()) {}
            roll.unload();
        } catch (IOException e) {
            LOG.error("The virtual printer stopped", e);
        }
    }

    /** Returns false if the buffer was cleared first. */
    private boolean printToTheEnd() throws IOException {
        try {
            for (long rows = rowsMoved(); interpreter.step(); rows = rowsMoved()) {
                // Status requests do not count as work, or a polled printer would never be idle.
                if (rowsMoved() != rows) {
                    busyAt = System.nanoTime();
                }
                tearOffIfIdle();
            }
            return true;
        } catch (ReceiveBuffer.Cleared e) {
            return false;
        }
    }

    private boolean restart() {
        boolean goesOn = buffer.restart();
        interpreter.reset();
        if (lostPower.getAndSet(false)) {
            roll.unload();
        }
        return goesOn;
    }

    private void tearOffIfIdle() throws IOException {
        while (interpreter.canTearOff() && !buffer.awaitInput(nanosUntilIdle())) {
            if (nanosUntilIdle() <= 0) {
                roll.tearOff();
            }
        }
    }

    private long nanosUntilIdle() {
        return IDLE.toNanos() - (controller.offline() ? 0 : System.nanoTime() - busyAt);
    }

    private void reply(byte[] bytes) {
        Connection connection = current.get();
        if (connection != null && answerDelay.isZero()) {
            connection.replies.accept(bytes);
        } else if (connection != null && !lateAnswers.isShutdown()) {
            var unused = lateAnswers.schedule(
                    () -> connection.replies.accept(bytes), answerDelay.toNanos(), TimeUnit.NANOSECONDS);
        }
    }

    /** A host's line to the printer. One thread writes, and any may close. */
    public final class Connection implements AutoCloseable {
        private final Consumer<byte[]> replies;
        /** Null on a serial line. */
        private final @Nullable Runnable dropped;

        private Connection(Consumer<byte[]> replies, @Nullable Runnable dropped) {
            this.replies = replies;
            this.dropped = dropped;
        }

        /** Blocks while the receive buffer is full, except on a serial line. */
        public void write(byte[] bytes) throws IOException {
            write(bytes, System.nanoTime());
        }

        /** The same, for bytes that have been ready since that time. Their wait for room is not the host's delay. */
        public void write(byte[] bytes, long readyAtNanos) throws IOException {
            boolean serial = dropped == null;
            int sent = 0;
            while (sent < bytes.length) {
                int end = serial ? bytes.length : Math.min(bytes.length, sent + buffer.awaitRoom(this::isOpen));
                synchronized (controller) {
                    if (!isOpen()) {
                        throw new IOException("The link to the virtual printer is closed");
                    }
                    if (!serial || System.nanoTime() - bootedAt >= 0) {
                        controller.receive(bytes, sent, end, readyAtNanos);
                    }
                }
                sent = end;
            }
        }

        /** Waits until all that was written is carried out and answered. */
        public void drain() throws IOException {
            buffer.awaitDone(this::isOpen);
        }

        /** The same, but it also ends when the printer is off line. */
        public void awaitRest() throws IOException {
            buffer.awaitRest(this::isOpen);
        }

        @Override
        public void close() {
            current.compareAndSet(this, null);
            buffer.wake();
        }

        private void drop() {
            if (dropped != null) {
                dropped.run();
                close();
            }
        }

        private boolean isOpen() {
            return equals(current.get());
        }
    }
}
