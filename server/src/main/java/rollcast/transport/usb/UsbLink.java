package rollcast.transport.usb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.usb4java.LibUsb;
import rollcast.status.Condition;
import rollcast.transport.Closing;
import rollcast.transport.DeviceFiles;
import rollcast.transport.Link;
import rollcast.transport.usb.UsbBus.Failure;
import rollcast.transport.usb.UsbBus.Transfer;

/** A claimed printer interface. A transfer cannot be interrupted, so each is short and is then resumed. */
final class UsbLink implements Link {
    private static final Duration SLICE = Duration.ofMillis(250);
    private static final Duration READ_PAUSE = Duration.ofMillis(20);
    private static final int MAX_STALLS = 3;

    /** On macOS, libusb counts no bytes for a transfer that timed out. A single packet goes whole or not at all. */
    private static final int TRANSFER_BYTES = System.getProperty("os.name").startsWith("Mac") ? 64 : 8192;

    /** GET_PORT_STATUS: USB printer class 1.1, section 4.2.2. */
    private static final int GET_PORT_STATUS = 1;

    private static final int PAPER_EMPTY = 0x20;
    private static final int SELECTED = 0x10;
    private static final int NOT_ERROR = 0x08;

    private final UsbBus.Handle handle;
    private final UsbDevice device;
    private final UsbDevice.Interface port;
    private final boolean detached;
    private final Closing closing = new Closing();
    private final ByteBuffer outgoing = ByteBuffer.allocateDirect(TRANSFER_BYTES);
    private final ByteBuffer portStatus = ByteBuffer.allocateDirect(1);

    /** Room for the largest packet: a smaller buffer would overflow, and lose the reply. */
    private final ByteBuffer incoming = ByteBuffer.allocateDirect(1024).limit(0);

    /** Calls share it and closing takes it alone, since using a closed handle crashes the process. */
    private final ReadWriteLock inUse = new ReentrantReadWriteLock();

    private volatile boolean unplugged;
    private boolean sensorsWork;

    private UsbLink(UsbBus.Handle handle, UsbDevice device, UsbDevice.Interface port, boolean detached) {
        this.handle = handle;
        this.device = device;
        this.port = port;
        this.detached = detached;
    }

    /** Takes the handle over, and closes it on failure. */
    static Link open(UsbBus.Handle handle, UsbDevice device, UsbDevice.Interface port) throws Failure {
        int number = port.number();
        boolean detached = handle.kernelDriverActive(number) == 1 && handle.detachKernelDriver(number) == 0;
        Link link = new UsbLink(handle, device, port, detached);
        try {
            Failure.check(handle.claim(number));
            // Some printers with a single setting hang when they are asked to select it.
            if (device.interfaces().stream()
                            .filter(each -> each.number() == number)
                            .count()
                    > 1) {
                Failure.check(handle.selectAlternate(number, port.alternate()));
            }
            return link;
        } catch (Failure e) {
            link.close();
            throw e;
        }
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        int stalls = 0;
        for (int sent = 0; sent < bytes.length; ) {
            int count = Math.min(outgoing.capacity(), bytes.length - sent);
            Transfer transfer =
                    transfer(port.out(), outgoing.put(0, bytes, sent, count).slice(0, count));
            sent += transfer.byteCount();
            stalls = transfer.result() == LibUsb.ERROR_PIPE && transfer.byteCount() == 0 ? stalls + 1 : 0;
            // A timeout is only a full printer holding us back.
            boolean resumable = switch (transfer.result()) {
                case LibUsb.SUCCESS, LibUsb.ERROR_TIMEOUT, LibUsb.ERROR_INTERRUPTED -> true;
                case LibUsb.ERROR_PIPE -> stalls <= MAX_STALLS;
                default -> false;
            };
            if (!resumable) {
                throw lost(new Failure(transfer.result()));
            }
        }
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        while (!incoming.hasRemaining()) {
            if (device.answersOn(port)) {
                incoming.limit(transfer(port.in(), incoming.clear()).byteCount());
            }
            // An idle printer may answer at once with an empty packet.
            if (!incoming.hasRemaining() && !(closing.pause(READ_PAUSE) && isPresent())) {
                return -1;
            }
        }
        int count = Math.min(buffer.length, incoming.remaining());
        incoming.get(buffer, 0, count);
        return count;
    }

    @Override
    public boolean hasSensors() {
        return device.isPrinterClass(port);
    }

    /** Clones leave these bits at any value, so they count only once they have said that all is well. */
    @Override
    public Set<Condition> sense() {
        int count = whileOpen(
                0, () -> handle.control(UsbPrinter.CLASS_REQUEST_IN, GET_PORT_STATUS, 0, port.number(), portStatus));
        int bits = portStatus.get(0) & (PAPER_EMPTY | SELECTED | NOT_ERROR);
        sensorsWork |= count == 1 && bits == (SELECTED | NOT_ERROR);
        if (count != 1 || !sensorsWork || bits == (SELECTED | NOT_ERROR)) {
            return Set.of();
        }
        return Set.of(
                (bits & PAPER_EMPTY) != 0
                        ? Condition.PAPER_OUT
                        : (bits & NOT_ERROR) == 0 ? Condition.ERROR : Condition.OFFLINE);
    }

    /** The printer has acknowledged every packet by the time that a write returns. */
    @Override
    public void drain() throws IOException {
        if (!isPresent()) {
            throw lost(new Failure(LibUsb.ERROR_NO_DEVICE));
        }
    }

    @Override
    public void close() {
        boolean first = closing.begin();
        inUse.writeLock().lock();
        try {
            if (first) {
                handle.release(port.number());
                if (detached) {
                    handle.attachKernelDriver(port.number());
                }
                handle.close();
            }
        } finally {
            inUse.writeLock().unlock();
        }
    }

    private Transfer transfer(int endpoint, ByteBuffer data) {
        return whileOpen(new Transfer(LibUsb.ERROR_NO_DEVICE, 0), () -> {
            Transfer transfer = handle.bulk(endpoint, data, SLICE);
            if (transfer.result() == LibUsb.ERROR_PIPE) {
                handle.clearHalt(endpoint);
            }
            if (transfer.result() == LibUsb.ERROR_NO_DEVICE) {
                unplugged = true;
            }
            return transfer;
        });
    }

    /** Asking about the driver finds an unplugged printer without sending it anything. */
    private boolean isPresent() {
        return !unplugged && whileOpen(false, () -> handle.kernelDriverActive(port.number()) != LibUsb.ERROR_NO_DEVICE);
    }

    private <T> T whileOpen(T ifClosed, Supplier<T> call) {
        inUse.readLock().lock();
        try {
            return closing.begun() ? ifClosed : call.get();
        } finally {
            inUse.readLock().unlock();
        }
    }

    private IOException lost(Failure cause) {
        return new IOException(DeviceFiles.lost("the USB printer " + device.id()), cause);
    }
}
