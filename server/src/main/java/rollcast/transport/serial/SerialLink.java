package rollcast.transport.serial;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import rollcast.transport.Closing;
import rollcast.transport.DeviceFiles;
import rollcast.transport.Link;

/** An open serial port. Each write returns once its bytes have left the system's buffer. */
final class SerialLink implements Link {
    /** A printer raises its busy line while it still has a little room. */
    static final int POLLED_BYTES = 16;

    private static final int UNPOLLED_BYTES = 1024;
    private static final Duration POLL = Duration.ofMillis(5);

    /** Closing discards what an adapter or a Bluetooth link still holds, and neither says when it is empty. */
    private static final Duration LINGER = Duration.ofMillis(500);

    private final SerialPort port;
    private final Path device;
    private final @Nullable BooleanSupplier ready;
    private final Closing closing = new Closing();

    /** @param ready the printer's busy line, if it has to be polled */
    SerialLink(SerialPort port, Path device, @Nullable BooleanSupplier ready) {
        this.port = port;
        this.device = device;
        this.ready = ready;
        OpenPorts.add(port);
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        int step = ready == null ? UNPOLLED_BYTES : POLLED_BYTES;
        for (int sent = 0; sent < bytes.length; ) {
            awaitReady();
            int count = closing.begun() ? -1 : port.writeBytes(bytes, Math.min(step, bytes.length - sent), sent);
            // After a hang-up, a write gives 0.
            if (count <= 0 || closing.begun()) {
                throw lost();
            }
            sent += count;
        }
    }

    @Override
    public int read(byte[] buffer) {
        while (!ended()) {
            int count = port.readBytes(buffer, buffer.length);
            if (count != 0) {
                return Math.max(count, -1);
            }
        }
        return -1;
    }

    @Override
    public void drain() throws IOException {
        if (!closing.pause(LINGER) || ended()) {
            throw lost();
        }
    }

    @Override
    public void close() {
        if (closing.begin()) {
            port.closePort();
            OpenPorts.remove(port);
        }
    }

    private void awaitReady() throws IOException {
        while (ready != null && !ready.getAsBoolean()) {
            if (!closing.pause(POLL) || ended()) {
                throw lost();
            }
        }
    }

    /** After a hang-up, the port still calls itself open. */
    private boolean ended() {
        return closing.begun() || port.bytesAvailable() < 0;
    }

    private IOException lost() {
        return new IOException(DeviceFiles.lost(device));
    }
}
