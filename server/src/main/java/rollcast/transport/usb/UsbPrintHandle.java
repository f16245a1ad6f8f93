package rollcast.transport.usb;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.usb4java.LibUsb;
import rollcast.transport.usb.UsbBus.Transfer;
import rollcast.windows.UsbPrint;
import rollcast.windows.WindowsError;

/**
 * A printer of Windows's own driver, made to answer as libusb does. The driver does not say how much of a canceled write
 * the printer took. So a transfer that times out stays under way, and the next call on its endpoint waits for it again.
 */
final class UsbPrintHandle implements UsbBus.Handle {
    /** IOCTL_USBPRINT_GET_LPT_STATUS and IOCTL_USBPRINT_GET_1284_ID, from usbprint.h. */
    static final int PORT_STATUS = 0x220030;

    static final int DEVICE_ID = 0x220034;

    private static final Duration CONTROL_TIMEOUT = Duration.ofSeconds(2);

    private final UsbPrint driver;
    private final String path;
    private final String serialNumber;
    private final Map<Integer, UsbPrint.PendingCall> underWay = new ConcurrentHashMap<>();
    private volatile UsbPrint.@Nullable File file;
    private volatile boolean isGone;

    UsbPrintHandle(UsbPrint driver, String path, String serialNumber) {
        this.driver = driver;
        this.path = path;
        this.serialNumber = serialNumber;
    }

    @Override
    public String serialNumber() {
        return serialNumber;
    }

    @Override
    public boolean isShared() {
        return driver.hasQueue(path);
    }

    @Override
    public int kernelDriverActive(int number) {
        return isGone ? LibUsb.ERROR_NO_DEVICE : 0;
    }

    @Override
    public int detachKernelDriver(int number) {
        return LibUsb.ERROR_NOT_SUPPORTED;
    }

    @Override
    public int attachKernelDriver(int number) {
        return LibUsb.ERROR_NOT_SUPPORTED;
    }

    @Override
    public int selectAlternate(int number, int alternate) {
        return LibUsb.ERROR_NOT_SUPPORTED;
    }

    @Override
    public int clearHalt(int endpoint) {
        return LibUsb.ERROR_NOT_SUPPORTED;
    }

    @Override
    public int claim(int number) {
        try {
            file = driver.open(path);
            return 0;
        } catch (WindowsError e) {
            return switch (e.code()) {
                case WindowsError.FILE_NOT_FOUND, WindowsError.PATH_NOT_FOUND -> LibUsb.ERROR_NO_DEVICE;
                case WindowsError.SHARING_VIOLATION, WindowsError.BUSY -> LibUsb.ERROR_BUSY;
                case WindowsError.ACCESS_DENIED -> LibUsb.ERROR_ACCESS;
                default -> LibUsb.ERROR_IO;
            };
        }
    }

    @Override
    public int release(int number) {
        close();
        return 0;
    }

    @Override
    public int control(int requestType, int request, int value, int index, ByteBuffer data) {
        UsbPrint.File open = file;
        if (open == null) {
            return LibUsb.ERROR_NOT_FOUND;
        }
        UsbPrint.PendingCall call =
                open.control(request == UsbPrinter.GET_DEVICE_ID ? DEVICE_ID : PORT_STATUS, data.limit());
        try {
            Optional<byte[]> answer = call.await(CONTROL_TIMEOUT);
            answer.ifPresentOrElse(bytes -> data.put(0, bytes), call::cancel);
            return answer.map(bytes -> bytes.length).orElse(LibUsb.ERROR_TIMEOUT);
        } catch (WindowsError refusedOrUnplugged) {
            // Nothing else shows that a printer which is never read has been unplugged.
            if (driver.list().stream().noneMatch(listed -> listed.path().equals(path))) {
                isGone = true;
            }
            return LibUsb.ERROR_IO;
        }
    }

    @Override
    public Transfer bulk(int endpoint, ByteBuffer data, Duration timeout) {
        UsbPrint.File open = file;
        if (open == null) {
            return new Transfer(LibUsb.ERROR_NOT_FOUND, 0);
        }
        boolean reads = endpoint == UsbPrintBus.INTERFACE.in();
        UsbPrint.PendingCall call =
                underWay.computeIfAbsent(endpoint, any -> reads ? open.read(data.limit()) : open.write(bytes(data)));
        try {
            Optional<byte[]> moved = call.await(timeout);
            if (moved.isEmpty()) {
                return new Transfer(LibUsb.ERROR_TIMEOUT, 0);
            }
            underWay.remove(endpoint);
            data.put(0, moved.get());
            return new Transfer(LibUsb.SUCCESS, moved.get().length);
        } catch (WindowsError e) {
            underWay.remove(endpoint);
            // After a write has failed, nobody knows where the printer is in the job.
            return new Transfer(reads && isHarmless(e) ? LibUsb.ERROR_IO : LibUsb.ERROR_NO_DEVICE, 0);
        }
    }

    @Override
    public void close() {
        underWay.values().forEach(UsbPrint.PendingCall::cancel);
        underWay.clear();
        try (UsbPrint.File open = file) {
            file = null;
        }
    }

    /** Whether a read error only means that the printer has no data to send, or cannot send any. */
    private static boolean isHarmless(WindowsError ofRead) {
        return switch (ofRead.code()) {
            case WindowsError.TIMEOUT,
                    WindowsError.CANCELED,
                    WindowsError.NOT_SUPPORTED,
                    WindowsError.INVALID_FUNCTION -> true;
            default -> false;
        };
    }

    private static byte[] bytes(ByteBuffer data) {
        byte[] bytes = new byte[data.limit()];
        data.get(0, bytes);
        return bytes;
    }
}
