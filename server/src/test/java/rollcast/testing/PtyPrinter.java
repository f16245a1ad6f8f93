package rollcast.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import rollcast.emulator.Event;
import rollcast.emulator.Receipt;
import rollcast.emulator.VirtualPrinter;
import rollcast.profile.Profile;

/** The virtual printer on a serial line without handshake: bytes arrive at about the baud rate, room or not. */
public final class PtyPrinter implements AutoCloseable {
    private static final int BITS_PER_BYTE = 10;
    private static final int GS_R = 0x1D72;

    private final Path folder;
    private final Process socat;
    private final VirtualPrinter printer;
    private final Thread line;
    private volatile long offFromRow = Long.MAX_VALUE;
    private volatile Process speedometer;
    private int lastTwoMissed;

    public PtyPrinter(Profile profile, int baud, Consumer<Receipt> tray) throws IOException {
        String program = Tools.require("socat");
        folder = Files.createTempDirectory("rollcast-pty");
        socat = new ProcessBuilder(program, "PTY,raw,echo=0,link=" + path(), "STDIO")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        Wait.patiently().until(() -> Files.exists(path()));
        printer = VirtualPrinter.start(profile, tray);
        VirtualPrinter.Connection connection = printer.connectSerial(this::send);
        line = new Thread(() -> carry(connection, baud), "pty-line");
        line.setDaemon(true);
        line.start();
    }

    /** The device that the host opens. */
    public Path path() {
        return folder.resolve("tty");
    }

    /** From now on, what the host sends at another speed arrives as noise. A pty by itself takes any speed. */
    public void mindSpeed() throws IOException {
        // The port is opened now, because the host locks it.
        speedometer = new ProcessBuilder(
                        "sh", "-c", "exec 3<$0; echo; while read _; do stty speed <&3; done", path().toString())
                .start();
        speedometer.inputReader(UTF_8).readLine();
    }

    public VirtualPrinter printer() {
        return printer;
    }

    /**
     * The power stays off until the host has sent a GS r marker. No host can see a shorter outage, and on a busy machine
     * any fixed time may be shorter.
     */
    public void losePowerAfterRows(long rows) {
        offFromRow = printer.rowsMoved() + rows;
        printer.injectAfterRows(rows, Event.POWER_CYCLE);
    }

    @Override
    public void close() {
        // The link goes first. A server that lost this pty would follow it to the next one that gets the same number.
        try {
            Files.deleteIfExists(path());
            Files.deleteIfExists(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            line.interrupt();
            if (speedometer != null) {
                speedometer.destroyForcibly();
            }
            socat.destroyForcibly().onExit().join();
            printer.close();
        }
    }

    private void carry(VirtualPrinter.Connection connection, int baud) {
        // Two milliseconds' worth. Lost time is never made up, so a loaded machine causes no burst.
        byte[] chunk = new byte[Math.max(1, baud / BITS_PER_BYTE / 500)];
        try (connection;
                InputStream in = socat.getInputStream()) {
            boolean isNoise = false;
            boolean wasIdle = true;
            for (int count = in.read(chunk); count >= 0 && !Thread.interrupted(); count = in.read(chunk)) {
                isNoise = wasIdle ? !hostRunsAt(baud) : isNoise;
                wasIdle = in.available() == 0;
                if (isNoise) {
                    Arrays.fill(chunk, (byte) 0xF8);
                }
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(count) * BITS_PER_BYTE / baud);
                if (printer.rowsMoved() < offFromRow) {
                    connection.write(Arrays.copyOf(chunk, count));
                } else {
                    miss(Arrays.copyOf(chunk, count));
                }
            }
        } catch (IOException e) {
            failUnlessClosed(e);
        }
    }

    private boolean hostRunsAt(int baud) throws IOException {
        if (speedometer == null) {
            return true;
        }
        speedometer.getOutputStream().write('\n');
        speedometer.getOutputStream().flush();
        return Integer.toString(baud).equals(speedometer.inputReader(UTF_8).readLine());
    }

    private void miss(byte[] bytes) {
        for (byte each : bytes) {
            lastTwoMissed = ((lastTwoMissed << 8) | (each & 0xFF)) & 0xFFFF;
            if (lastTwoMissed == GS_R) {
                offFromRow = Long.MAX_VALUE;
            }
        }
    }

    private void send(byte[] reply) {
        try {
            OutputStream out = socat.getOutputStream();
            out.write(reply);
            out.flush();
        } catch (IOException e) {
            failUnlessClosed(e);
        }
    }

    private void failUnlessClosed(IOException e) {
        if (!line.isInterrupted() && socat.isAlive()) {
            throw new UncheckedIOException(e);
        }
    }
}
