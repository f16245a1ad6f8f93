package rollcast.windows;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The part of Windows's own driver for USB printers, usbprint.sys, that Rollcast needs. */
public interface UsbPrint {
    static UsbPrint system() {
        return new UsbPrintDriver();
    }

    /** The printers that are plugged in. */
    List<Listed> list();

    File open(String path) throws WindowsError;

    /** Whether an installed queue prints to this printer. */
    boolean hasQueue(String path);

    /**
     * A printer that is plugged in.
     *
     * @param path such as {@code \\?\USB#vid_04b8&pid_0e15#j7kf012345#{GUID}}
     * @param location such as {@code PCIROOT(0)#PCI(1400)#USBROOT(0)#USB(2)}, or empty
     */
    record Listed(String path, String location) {}

    /** An open printer. Each call returns at once, and several may be under way. */
    interface File extends AutoCloseable {
        PendingCall read(int maxBytes);

        PendingCall write(byte[] bytes);

        PendingCall control(int code, int maxBytes);

        /** Closes the printer. Every call must have ended first. */
        @Override
        void close();
    }

    /** A call that is under way, until it has given a result, has failed or is canceled. */
    interface PendingCall {
        /** The bytes that were transferred; empty if the call is still in progress after that time. */
        Optional<byte[]> await(Duration time) throws WindowsError;

        void cancel();
    }
}
