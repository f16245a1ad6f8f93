package rollcast.transport.usb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.usb4java.LibUsb;
import rollcast.message.MessageCode;
import rollcast.status.Condition;
import rollcast.transport.Closing;
import rollcast.transport.Link;
import rollcast.transport.LinkException;
import rollcast.transport.ReadPause;
import rollcast.transport.usb.UsbBus.Failure;
import rollcast.transport.usb.UsbBus.Transfer;

/** A claimed printer interface. A transfer cannot be interrupted, so each is short and is then resumed. */
final class UsbLink implements Link {
    private static final Duration TRANSFER_TIMEOUT = Duration.ofMillis(250);
    private static final int MAX_STALLS = 3;

    /**
     * How often to check for a till's queue, which may be installed while the link is open. That costs more than the
     * port status.
     */
    private static final int SENSES_PER_SHARE_CHECK = 5;

    /** On macOS, libusb counts no bytes for a transfer that timed out. A single packet goes whole or not at all. */
    private static final int TRANSFER_BYTES = System.getProperty("os.name").startsWith("Mac") ? 64 : 8192;

    /** GET_PORT_STATUS: USB printer class 1.1, section 4.2.2. */
    private static final int GET_PORT_STATUS = 1;

    /** A read into less would overflow, and lose the reply. */
    private static final int MAX_PACKET_BYTES = 1024;

    private final UsbBus.Handle handle;
    private final UsbDevice device;
    private final UsbDevice.Interface iface;
    private final Closing closing = new Closing();
    private final ReadPause readPause = new ReadPause();
    private final ByteBuffer outgoing = ByteBuffer.allocateDirect(TRANSFER_BYTES);
    private final ByteBuffer statusByte = ByteBuffer.allocateDirect(1);
    private final PortStatus portStatus = new PortStatus();
    private final ByteBuffer incoming =
            ByteBuffer.allocateDirect(MAX_PACKET_BYTES).limit(0);

    /** Calls share it and closing takes it alone, since using a closed handle crashes the process. */
    private final ReadWriteLock inUse = new ReentrantReadWriteLock();

    private volatile boolean unplugged;
    private volatile boolean isShared;
    private int sensedTimes;

    private UsbLink(UsbBus.Handle handle, UsbDevice device, UsbDevice.Interface iface) {
        this.handle = handle;
        this.device = device;
        this.iface = iface;
        isShared = handle.isShared();
    }

    /** Takes the handle over, and closes it on failure. */
    static Link open(UsbBus.Handle handle, UsbDevice device, UsbDevice.Interface iface) throws Failure {
        int number = iface.number();
        if (handle.kernelDriverActive(number) == 1) {
            handle.detachKernelDriver(number);
        }
        Link link = new UsbLink(handle, device, iface);
        try {
            Failure.check(handle.claim(number));
            // Some printers with a single setting hang when they are asked to select it.
            if (device.hasAlternates(iface)) {
                Failure.check(handle.selectAlternate(number, iface.alternate()));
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
                    transfer(iface.out(), outgoing.put(0, bytes, sent, count).slice(0, count));
            sent += transfer.byteCount();
            readPause.noteWrite();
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
            if (device.isBidirectional(iface)) {
                incoming.limit(transfer(iface.in(), incoming.clear()).byteCount());
            }
            // An idle printer may answer at once with an empty packet.
            if (!incoming.hasRemaining() && !(closing.pause(readPause.next()) && isPresent())) {
                return -1;
            }
        }
        int count = Math.min(buffer.length, incoming.remaining());
        incoming.get(buffer, 0, count);
        return count;
    }

    @Override
    public boolean isShared() {
        return isShared;
    }

    @Override
    public boolean hasSensors() {
        return iface.isPrinterClass();
    }

    /** A request that fails says nothing new, so a stop stands until the printer itself ends it. */
    @Override
    public Set<Condition> sense() {
        int count = whileOpen(
                0, () -> handle.control(UsbPrinter.CLASS_REQUEST_IN, GET_PORT_STATUS, 0, iface.number(), statusByte));
        if (count == 1) {
            portStatus.update(statusByte.get(0));
        }
        if (++sensedTimes % SENSES_PER_SHARE_CHECK == 0) {
            isShared = handle.isShared();
        }
        return portStatus.conditions();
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
                handle.release(iface.number());
                // Even if this link did not detach the driver: a server that was killed has left it so.
                handle.attachKernelDriver(iface.number());
                handle.close();
            }
        } finally {
            inUse.writeLock().unlock();
        }
    }

    private Transfer transfer(int endpoint, ByteBuffer data) {
        return whileOpen(new Transfer(LibUsb.ERROR_NO_DEVICE, 0), () -> {
            Transfer transfer = handle.bulk(endpoint, data, TRANSFER_TIMEOUT);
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
        return !unplugged
                && whileOpen(false, () -> handle.kernelDriverActive(iface.number()) != LibUsb.ERROR_NO_DEVICE);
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
        return new LinkException(MessageCode.USB_LINK_LOST.with(device.id()), cause);
    }
}
