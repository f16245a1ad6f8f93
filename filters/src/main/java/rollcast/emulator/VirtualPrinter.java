package rollcast.emulator;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.profile.Profile;

/** A printer in software. It runs on its own thread, and its buffer and paper outlast any one connection. */
public final class VirtualPrinter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(VirtualPrinter.class);

    /** How long the paper stands still before a receipt at the tear bar is torn off. */
    private static final Duration IDLE = Duration.ofMillis(500);

    private final ReceiveBuffer buffer;
    private final Roll roll;
    private final Interpreter interpreter;
    private final Thread thread = new Thread(this::run, "virtual-printer");
    private final Set<Fault> faults = new CopyOnWriteArraySet<>();
    private final AtomicReference<@Nullable Connection> current = new AtomicReference<>();

    private VirtualPrinter(Profile profile, Consumer<Receipt> tray) {
        buffer = new ReceiveBuffer(profile.bufferBytes());
        roll = new Roll(profile, tray);
        interpreter = new Interpreter(profile, buffer, roll, this::reply, this::note);
    }

    /** The tray gets each receipt on the printer's thread, before any later command is carried out. */
    public static VirtualPrinter start(Profile profile, Consumer<Receipt> tray) {
        VirtualPrinter printer = new VirtualPrinter(profile, tray);
        printer.thread.setDaemon(true);
        printer.thread.start();
        return printer;
    }

    /** Takes the place of any earlier connection. Replies come from the printer's thread and from the writer's. */
    public Connection connect(Consumer<byte[]> replies) {
        Connection connection = new Connection(replies);
        current.set(connection);
        buffer.wake();
        return connection;
    }

    /** Each fault so far, once, oldest first. */
    public List<Fault> faults() {
        return List.copyOf(faults);
    }

    /** Prints what the buffer holds, hands over any paper with ink on it, and stops. */
    @Override
    public void close() {
        buffer.close();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try (buffer) {
            long movedAt = System.nanoTime();
            long rowsMoved = 0;
            while (interpreter.step()) {
                // Status requests do not count as work, or a polled printer would never be idle.
                if (roll.rowsMoved() != rowsMoved) {
                    rowsMoved = roll.rowsMoved();
                    movedAt = System.nanoTime();
                }
                if (interpreter.canTearOff() && !buffer.awaitInput(movedAt + IDLE.toNanos() - System.nanoTime())) {
                    interpreter.tearOff();
                }
            }
        } catch (IOException e) {
            LOG.error("The virtual printer stopped", e);
        }
    }

    private void reply(byte[] bytes) {
        Connection connection = current.get();
        if (connection != null) {
            connection.replies.accept(bytes);
        }
    }

    private void note(Fault fault) {
        if (faults.add(fault)) {
            LOG.warn("{}", fault.message());
        }
    }

    /** A host's line to the printer. One thread writes, and any may close. */
    public final class Connection implements AutoCloseable {
        private final Consumer<byte[]> replies;
        private int lastThreeBytes;

        private Connection(Consumer<byte[]> replies) {
            this.replies = replies;
        }

        /** Blocks while the receive buffer is full. */
        public void write(byte[] bytes) throws IOException {
            int sent = 0;
            while (sent < bytes.length) {
                int end = sent + buffer.put(bytes, sent, this::isOpen);
                while (sent < end) {
                    arrive(bytes[sent++]);
                }
            }
        }

        /** Waits until all that was written is carried out and answered. */
        public void drain() throws IOException {
            buffer.awaitDone(this::isOpen);
        }

        @Override
        public void close() {
            current.compareAndSet(this, null);
            buffer.wake();
        }

        private boolean isOpen() {
            return equals(current.get());
        }

        /** DLE EOT 1 to 4 is answered as it arrives, even inside another command. */
        private void arrive(byte value) {
            lastThreeBytes = (lastThreeBytes << 8 | (value & 0xFF)) & 0xFFFFFF;
            if (lastThreeBytes >= 0x100401 && lastThreeBytes <= 0x100404) {
                replies.accept(Replies.realTimeStatus());
            }
        }
    }
}
