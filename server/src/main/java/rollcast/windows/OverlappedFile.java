package rollcast.windows;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.WinBase;
import com.sun.jna.platform.win32.WinError;
import com.sun.jna.platform.win32.WinNT.HANDLE;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.win32.StdCallLibrary;
import com.sun.jna.win32.W32APIOptions;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A device that is read and written at the same time, by overlapped calls. */
record OverlappedFile(HANDLE file) implements UsbPrint.File {
    /** OVERLAPPED: two pointers, an offset of 64 bits, and the event. */
    private static final int EVENT_OFFSET = 2 * Native.POINTER_SIZE + Long.BYTES;

    private static final int HEADER_BYTES = EVENT_OFFSET + Native.POINTER_SIZE;
    private static final int CANCEL_MILLIS = 2000;

    /**
     * The I/O calls, with pointers. JNA's own forms take arrays, whose native copies are freed while the driver still
     * uses them.
     */
    private interface Io extends StdCallLibrary {
        Io CALLS = Native.load("kernel32", Io.class, W32APIOptions.DEFAULT_OPTIONS);

        boolean ReadFile(HANDLE file, Pointer data, int byteCount, @Nullable Pointer moved, Pointer overlapped);

        boolean WriteFile(HANDLE file, Pointer data, int byteCount, @Nullable Pointer moved, Pointer overlapped);

        boolean GetOverlappedResult(HANDLE file, Pointer overlapped, IntByReference moved, boolean waits);

        boolean CancelIoEx(HANDLE file, Pointer overlapped);
    }

    @Override
    public UsbPrint.PendingCall read(int maxBytes) {
        return new Pending(new byte[maxBytes], (data, call) -> Io.CALLS.ReadFile(file, data, maxBytes, null, call));
    }

    @Override
    public UsbPrint.PendingCall write(byte[] bytes) {
        return new Pending(bytes, (data, call) -> Io.CALLS.WriteFile(file, data, bytes.length, null, call));
    }

    @Override
    public UsbPrint.PendingCall control(int code, int maxBytes) {
        return new Pending(
                new byte[maxBytes],
                (data, call) -> Kernel32.INSTANCE.DeviceIoControl(file, code, null, 0, data, maxBytes, null, call));
    }

    @Override
    public void close() {
        Kernel32.INSTANCE.CloseHandle(file);
    }

    /** A call in progress. Its memory is native, and is freed only once the driver has released it. */
    private final class Pending implements UsbPrint.PendingCall {
        private final HANDLE event = Kernel32.INSTANCE.CreateEvent(null, true, false, null);
        private final Pointer overlapped;
        private final int refusal;
        private boolean hasEnded;

        Pending(byte[] data, BiPredicate<Pointer, Pointer> start) {
            long address = Native.malloc(HEADER_BYTES + data.length);
            if (address == 0) {
                throw new OutOfMemoryError("No memory for a transfer");
            }
            overlapped = new Pointer(address);
            overlapped.clear(HEADER_BYTES);
            overlapped.setPointer(EVENT_OFFSET, event.getPointer());
            overlapped.write(HEADER_BYTES, data, 0, data.length);
            int error = start.test(overlapped.share(HEADER_BYTES), overlapped) ? 0 : Native.getLastError();
            refusal = error == WinError.ERROR_IO_PENDING ? 0 : error;
        }

        @Override
        public Optional<byte[]> await(Duration time) throws WindowsError {
            if (refusal == 0 && !endsWithin((int) time.toMillis())) {
                return Optional.empty();
            }
            try {
                IntByReference moved = new IntByReference();
                if (refusal != 0 || !Io.CALLS.GetOverlappedResult(file, overlapped, moved, false)) {
                    throw new WindowsError(refusal != 0 ? refusal : Native.getLastError());
                }
                return Optional.of(overlapped.getByteArray(HEADER_BYTES, moved.getValue()));
            } finally {
                free();
            }
        }

        @Override
        public void cancel() {
            if (!hasEnded) {
                Io.CALLS.CancelIoEx(file, overlapped);
                if (refusal != 0 || endsWithin(CANCEL_MILLIS)) {
                    free();
                }
            }
        }

        private boolean endsWithin(int millis) {
            return Kernel32.INSTANCE.WaitForSingleObject(event, millis) == WinBase.WAIT_OBJECT_0;
        }

        private void free() {
            hasEnded = true;
            Kernel32.INSTANCE.CloseHandle(event);
            Native.free(Pointer.nativeValue(overlapped));
        }
    }
}
