package rollcast.transport.usb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.usb4java.LibUsb;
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

    private final UsbBus.Handle handle;
    private final UsbDevice device;
    private final UsbDevice.Interface port;
    private final boolean detached;
    private final Closing closing = new Closing();
    private final ByteBuffer outgoing = ByteBuffer.allocateDirect(8192);

    /** Room for the largest packet: a smaller buffer would overflow, and lose the reply. */
    private final ByteBuffer incoming = ByteBuffer.allocateDirect(1024).limit(0);

    /** Calls share it and closing takes it alone, since using a closed handle crashes the process. */
    private final ReadWriteLock inUse = new ReentrantReadWriteLock();

    private volatile boolean unplugged;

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
