package rollcast.system;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import rollcast.emulator.Event;
import rollcast.emulator.VirtualPrinter;

/**
 * A USB printer under Wine: it answers the requests that wine/usbprint.c passes on. Like a real one, it holds a write
 * while it is full and a read while it has nothing to say, and only one program can have it open.
 */
final class UsbPrintGadget implements AutoCloseable {
    private static final int PORT = 9001;
    private static final int HEADER_BYTES = 16;
    private static final int PACKET_BYTES = 64;

    private static final int CREATE = 0;
    private static final int CLOSE = 2;
    private static final int READ = 3;
    private static final int WRITE = 4;
    private static final int CANCEL = 0xFF;
    private static final int PORT_STATUS = 0x220030;
    private static final int DEVICE_ID = 0x220034;

    private static final int SHARING_VIOLATION = 0xC0000043;
    private static final int NOT_CONNECTED = 0xC000009D;
    private static final int NOT_SUPPORTED = 0xC00000BB;
    private static final int CANCELED = 0xC0000120;

    private static final byte[] ID = "\0\062MFG:EPSON;CMD:ESC/POS;MDL:TM-T20III;CLS:PRINTER;".getBytes(US_ASCII);

    final Tray tray;
    final VirtualPrinter printer;

    private final ServerSocket listener = new ServerSocket(PORT, 1, InetAddress.getLoopbackAddress());
    private final VirtualPrinter.Connection connection;
    private final Deque<byte[]> replies = new ArrayDeque<>();

    /** The reads and writes that are under way. */
    private final Map<Long, Integer> pending = new HashMap<>();

    private Socket driver;
    private boolean isOpen;
    private boolean isPlugged = true;
    private boolean hasPaper = true;
    private long stallAtRows = Long.MAX_VALUE;

    UsbPrintGadget(Path paperFolder) throws IOException {
        tray = new Tray(paperFolder);
        printer = VirtualPrinter.start(Gadget.PROFILE, tray);
        printer.pace(1);
        connection = printer.connect(this::reply, () -> {});
        inBackground(this::serveEachBoot);
    }

    synchronized boolean isOpen() {
        return isOpen;
    }

    void setPaper(boolean isLoaded) {
        printer.inject(isLoaded ? Event.LOAD : Event.PAPER_OUT);
        synchronized (this) {
            hasPaper = isLoaded;
        }
    }

    /** It stays in Wine's list of devices, but every request fails. */
    synchronized void setPlugged(boolean plugged) {
        isPlugged = plugged;
        replies.clear();
        List.copyOf(pending.keySet()).forEach(irp -> finish(irp, NOT_CONNECTED));
    }

    /** Takes no further packet once that many more rows are printed, so that a job is sure to be in its middle. */
    synchronized void stallAfter(int rows) {
        stallAtRows = printer.rowsMoved() + rows;
    }

    synchronized boolean isStalled() {
        return printer.rowsMoved() >= stallAtRows;
    }

    synchronized void resume() {
        stallAtRows = Long.MAX_VALUE;
        notifyAll();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        printer.close();
    }

    private void serveEachBoot() {
        while (!listener.isClosed()) {
            try (Socket accepted = listener.accept()) {
                accepted.setTcpNoDelay(true);
                noteBoot(accepted);
                DataInputStream in = new DataInputStream(accepted.getInputStream());
                while (true) {
                    byte[] bytes = new byte[HEADER_BYTES];
                    in.readFully(bytes);
                    ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
                    int code = header.getInt(8);
                    take(header.getLong(0), code, in.readNBytes(code == WRITE ? header.getInt(12) : 0));
                }
            } catch (IOException switchedOff) {
                noteBoot(null);
            }
        }
    }

    private synchronized void noteBoot(Socket now) {
        driver = now;
        isOpen = false;
        pending.clear();
        notifyAll();
    }

    private synchronized void take(long irp, int code, byte[] data) {
        if (code == CANCEL) {
            finish(irp, CANCELED);
            return;
        }
        if (!isPlugged && code != CLOSE) {
            answer(irp, NOT_CONNECTED, 0, new byte[0]);
            return;
        }
        switch (code) {
            case CREATE, CLOSE -> {
                answer(irp, code == CREATE && isOpen ? SHARING_VIOLATION : 0, 0, new byte[0]);
                isOpen = code == CREATE;
            }
            case READ -> {
                pending.put(irp, READ);
                passReply();
            }
            case WRITE -> {
                pending.put(irp, WRITE);
                inBackground(() -> write(irp, data));
            }
            case PORT_STATUS -> answer(irp, 0, 1, new byte[] {(byte) (hasPaper ? 0x18 : 0x30)});
            case DEVICE_ID -> answer(irp, 0, ID.length, ID);
            default -> answer(irp, NOT_SUPPORTED, 0, new byte[0]);
        }
    }

    private void write(long irp, byte[] data) {
        try {
            for (int at = 0; at < data.length; at += PACKET_BYTES) {
                if (!awaitTurn(irp)) {
                    return;
                }
                connection.write(Arrays.copyOfRange(data, at, Math.min(data.length, at + PACKET_BYTES)));
            }
        } catch (IOException | InterruptedException testIsOver) {
            return;
        }
        synchronized (this) {
            if (pending.remove(irp, WRITE)) {
                answer(irp, 0, data.length, new byte[0]);
            }
        }
    }

    /** Says whether the write is still wanted. */
    private synchronized boolean awaitTurn(long irp) throws InterruptedException {
        while (isStalled() && pending.containsKey(irp)) {
            wait();
        }
        return pending.containsKey(irp);
    }

    private synchronized void reply(byte[] bytes) {
        replies.add(bytes);
        passReply();
    }

    private void passReply() {
        for (long irp : List.copyOf(pending.keySet())) {
            if (!replies.isEmpty() && pending.remove(irp, READ)) {
                byte[] reply = replies.remove();
                answer(irp, 0, reply.length, reply);
            }
        }
    }

    private void finish(long irp, int status) {
        if (pending.remove(irp) != null) {
            answer(irp, status, 0, new byte[0]);
            notifyAll();
        }
    }

    private void answer(long irp, int status, int byteCount, byte[] data) {
        ByteBuffer answer = ByteBuffer.allocate(HEADER_BYTES + data.length).order(ByteOrder.LITTLE_ENDIAN);
        try {
            driver.getOutputStream()
                    .write(answer.putLong(irp)
                            .putInt(status)
                            .putInt(byteCount)
                            .put(data)
                            .array());
        } catch (IOException switchedOff) {
            // The thread that reads requests sees that too.
        }
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "usbprint");
        thread.setDaemon(true);
        thread.start();
    }
}
