package rollcast.transport.usb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import rollcast.windows.UsbPrint;
import rollcast.windows.Windows;

/** The part of libusb that a printer needs, call for call. */
public interface UsbBus {
    /** The native library is loaded on first use. */
    static UsbBus system() {
        return Windows.isHost() ? new UsbPrintBus(UsbPrint.system(), new LibUsbBus()) : new LibUsbBus();
    }

    List<UsbDevice> devices() throws IOException;

    Handle open(UsbDevice device) throws IOException;

    /** An open device. Each int result is libusb's: negative for an error. */
    interface Handle extends AutoCloseable {
        /** Empty if the device has none. */
        String serialNumber();

        /** Whether an installed queue prints to it too. This is known only on Windows. */
        default boolean isShared() {
            return false;
        }

        /** Gives 1 if the kernel holds the interface. */
        int kernelDriverActive(int number);

        int detachKernelDriver(int number);

        int attachKernelDriver(int number);

        int claim(int number);

        int release(int number);

        int selectAlternate(int number, int alternate);

        int clearHalt(int endpoint);

        /** Gives the count of bytes. The buffer is direct, and its position stays. */
        int control(int requestType, int request, int value, int index, ByteBuffer data);

        /**
         * Moves the whole of a direct buffer, or a first part of it even on an error. Its position stays. After a
         * timeout, the next call on that endpoint must bring the rest.
         */
        Transfer bulk(int endpoint, ByteBuffer data, Duration timeout);

        @Override
        void close();
    }

    record Transfer(int result, int byteCount) {}

    /** A call that libusb refused. */
    final class Failure extends IOException {
        private static final long serialVersionUID = 1;

        final int code;

        Failure(int code) {
            super("USB error " + code);
            this.code = code;
        }

        static void check(int result) throws Failure {
            if (result < 0) {
                throw new Failure(result);
            }
        }
    }
}
