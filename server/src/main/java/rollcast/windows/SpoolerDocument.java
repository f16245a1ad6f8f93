package rollcast.windows;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.StringArray;
import com.sun.jna.platform.win32.WinNT.HANDLE;
import com.sun.jna.platform.win32.WinNT.HANDLEByReference;
import com.sun.jna.platform.win32.Winspool;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.win32.StdCallLibrary;
import com.sun.jna.win32.W32APIOptions;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** One job in a Windows queue, whose bytes pass its driver unchanged. One thread writes, and any may abort. */
public final class SpoolerDocument {
    private static final int DRIVER_INFO_LEVEL = 8;

    /** The offset of dwPrinterDriverAttributes in DRIVER_INFO_8, for pointers of 64 and of 32 bits. */
    private static final int ATTRIBUTES_OFFSET = Native.POINTER_SIZE == Long.BYTES ? 168 : 92;

    private static final int XPS_DRIVER = 0x2;
    private static final int DELETE_JOB = 5;

    private interface WinSpool extends StdCallLibrary {
        WinSpool CALLS = Native.load("winspool.drv", WinSpool.class, W32APIOptions.UNICODE_OPTIONS);

        boolean GetPrinterDriver(
                HANDLE queue,
                @Nullable String environment,
                int level,
                @Nullable Pointer info,
                int byteCount,
                IntByReference neededBytes);

        int StartDocPrinter(HANDLE queue, int level, Pointer info);

        boolean WritePrinter(HANDLE queue, byte[] bytes, int byteCount, IntByReference written);

        boolean EndDocPrinter(HANDLE queue);

        boolean AbortPrinter(HANDLE queue);

        boolean SetJob(HANDLE queue, int job, int level, @Nullable Pointer info, int command);
    }

    private final String name;
    private final HANDLE queue;
    private final int job;

    /** The spooler's handles are for one thread at a time. */
    private final ReentrantLock inUse = new ReentrantLock();

    private volatile boolean isAborted;
    private boolean hasEnded;

    public SpoolerDocument(String name, String title) throws WindowsError {
        this.name = name;
        queue = open(name);
        // DOC_INFO_1: the title, no output file, and the data type. A driver of version 4 takes no RAW.
        String[] info = {title, null, hasXpsDriver(queue) ? "XPS_PASS" : "RAW"};
        job = WinSpool.CALLS.StartDocPrinter(queue, 1, new StringArray(info, true));
        if (job == 0) {
            int error = Native.getLastError();
            Winspool.INSTANCE.ClosePrinter(queue);
            throw new WindowsError(error);
        }
    }

    public static void checkAccess(String name) throws WindowsError {
        Winspool.INSTANCE.ClosePrinter(open(name));
    }

    public void write(byte[] bytes) throws WindowsError {
        whileOpen(() -> {
            IntByReference written = new IntByReference();
            for (byte[] rest = bytes;
                    rest.length > 0;
                    rest = Arrays.copyOfRange(rest, written.getValue(), rest.length)) {
                if (!WinSpool.CALLS.WritePrinter(queue, rest, rest.length, written) || written.getValue() == 0) {
                    throw new WindowsError(Native.getLastError());
                }
            }
        });
    }

    public void submit() throws WindowsError {
        whileOpen(() -> {
            if (!WinSpool.CALLS.EndDocPrinter(queue)) {
                throw new WindowsError(Native.getLastError());
            }
            hasEnded = true;
            Winspool.INSTANCE.ClosePrinter(queue);
        });
    }

    /**
     * Deletes the job. That also unblocks the writer, which a queue that prints directly, with no spool file, can
     * block.
     */
    public void abort() {
        isAborted = true;
        if (!tryDiscard()) {
            try {
                HANDLE other = open(name);
                WinSpool.CALLS.SetJob(other, job, 0, null, DELETE_JOB);
                Winspool.INSTANCE.ClosePrinter(other);
            } catch (WindowsError queueIsGone) {
                // Its job has gone with it.
            }
        }
    }

    private interface SpoolerCall {
        void run() throws WindowsError;
    }

    private void whileOpen(SpoolerCall step) throws WindowsError {
        inUse.lock();
        try {
            if (isAborted || hasEnded) {
                throw new WindowsError(WindowsError.CANCELED);
            }
            step.run();
        } finally {
            inUse.unlock();
            if (isAborted) {
                tryDiscard();
            }
        }
    }

    private boolean tryDiscard() {
        if (!inUse.tryLock()) {
            return false;
        }
        try {
            if (!hasEnded) {
                hasEnded = true;
                WinSpool.CALLS.AbortPrinter(queue);
                Winspool.INSTANCE.ClosePrinter(queue);
            }
            return true;
        } finally {
            inUse.unlock();
        }
    }

    private static HANDLE open(String name) throws WindowsError {
        HANDLEByReference handle = new HANDLEByReference();
        if (!Winspool.INSTANCE.OpenPrinter(name, handle, null)) {
            throw new WindowsError(Native.getLastError());
        }
        return handle.getValue();
    }

    private static boolean hasXpsDriver(HANDLE queue) {
        IntByReference needed = new IntByReference();
        WinSpool.CALLS.GetPrinterDriver(queue, null, DRIVER_INFO_LEVEL, null, 0, needed);
        if (needed.getValue() < ATTRIBUTES_OFFSET + Integer.BYTES) {
            return false;
        }
        try (Memory info = new Memory(needed.getValue())) {
            return WinSpool.CALLS.GetPrinterDriver(queue, null, DRIVER_INFO_LEVEL, info, needed.getValue(), needed)
                    && (info.getInt(ATTRIBUTES_OFFSET) & XPS_DRIVER) != 0;
        }
    }
}
