package rollcast.transport.serial;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import rollcast.transport.Closing;
import rollcast.transport.DeviceFiles;
import rollcast.transport.FlowControl;
import rollcast.transport.Link;
import rollcast.transport.LinkException;
import rollcast.windows.Windows;
import rollcast.windows.WindowsQueue;

/**
 * An open serial port. Each write returns once its bytes have left the system's buffer. The system would hold back
 * real-time commands with the rest, so it is left only the CTS handshake, which can be lifted for a moment.
 */
final class SerialLink implements Link {
    /** A printer raises its busy line while it still has a little room. */
    static final int POLLED_BYTES = 16;

    private static final int UNPOLLED_BYTES = 1024;
    private static final byte XON = 0x11;
    private static final byte XOFF = 0x13;
    private static final Duration HANDSHAKE_POLL = Duration.ofMillis(5);

    /** Closing discards what an adapter or a Bluetooth link still holds, and neither says when it is empty. */
    private static final Duration LINGER = Duration.ofMillis(500);

    private final SerialPort port;
    private final Path device;
    private final @Nullable BooleanSupplier ready;
    private final FlowControl flow;
    private final boolean isShared;
    private volatile boolean xoff;
    private final Closing closing = new Closing();

    /** @param ready the printer's busy line, if it has one */
    SerialLink(SerialPort port, Path device, @Nullable BooleanSupplier ready, FlowControl flow) {
        this.port = port;
        this.device = device;
        this.ready = ready;
        this.flow = flow;
        isShared = Windows.isHost() && WindowsQueue.anyPrintsTo(device.toString());
        OpenPorts.add(port);
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        int step =
                flow == FlowControl.XON || (flow == FlowControl.DTR && ready != null) ? POLLED_BYTES : UNPOLLED_BYTES;
        for (int sent = 0; sent < bytes.length; sent += step) {
            awaitReady();
            put(bytes, sent, Math.min(bytes.length, sent + step));
        }
    }

    @Override
    public boolean isShared() {
        return isShared;
    }

    @Override
    public boolean isReady() {
        return !xoff && (ready == null || closing.begun() || ready.getAsBoolean());
    }

    @Override
    public void writeRealTime(byte[] bytes) throws IOException {
        if (flow == FlowControl.RTS && !isReady()) {
            int handshake = port.getFlowControlSettings();
            port.setFlowControl(SerialPort.FLOW_CONTROL_DISABLED);
            put(bytes, 0, bytes.length);
            port.setFlowControl(handshake);
        } else {
            put(bytes, 0, bytes.length);
        }
    }

    private void put(byte[] bytes, int from, int to) throws IOException {
        for (int sent = from; sent < to; ) {
            int count = closing.begun() ? -1 : port.writeBytes(bytes, to - sent, sent);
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
            // Some drivers return only once all that was asked for has come.
            int count = port.readBytes(buffer, Math.max(1, Math.min(buffer.length, port.bytesAvailable())));
            count = flow == FlowControl.XON && count > 0 ? stripXonXoff(buffer, count) : count;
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

    /** Returns how many bytes are left. */
    private int stripXonXoff(byte[] buffer, int count) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (buffer[i] == XON || buffer[i] == XOFF) {
                xoff = buffer[i] == XOFF;
            } else {
                buffer[kept++] = buffer[i];
            }
        }
        return kept;
    }

    private void awaitReady() throws IOException {
        while (!isReady()) {
            if (!closing.pause(HANDSHAKE_POLL) || ended()) {
                throw lost();
            }
        }
    }

    /** After a hang-up, the port still calls itself open. */
    private boolean ended() {
        return closing.begun() || port.bytesAvailable() < 0;
    }

    private IOException lost() {
        return new LinkException(DeviceFiles.lost(device));
    }
}
