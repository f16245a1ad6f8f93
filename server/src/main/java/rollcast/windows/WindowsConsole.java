package rollcast.windows;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.WinNT.HANDLE;
import com.sun.jna.platform.win32.Wincon;
import com.sun.jna.ptr.IntByReference;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;

/** Makes output on Windows what it is elsewhere: UTF-8, in which a console obeys the codes for colours. */
public final class WindowsConsole {
    private static final int UTF_8_CODE_PAGE = 65001;
    private static final int VIRTUAL_TERMINAL = 0x4;

    private WindowsConsole() {}

    /** The console is put back as it was when the process ends. Says whether it shows colours. */
    public static boolean prepare() {
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
        // Picocli reads these.
        System.setProperty("sun.stdout.encoding", UTF_8.name());
        System.setProperty("sun.stderr.encoding", UTF_8.name());

        Kernel32 kernel = Kernel32.INSTANCE;
        HANDLE screen = kernel.GetStdHandle(Wincon.STD_OUTPUT_HANDLE);
        IntByReference mode = new IntByReference();
        int codePage = kernel.GetConsoleOutputCP();
        boolean isScreen = kernel.GetConsoleMode(screen, mode);
        Runnable restore = () -> {
            kernel.SetConsoleOutputCP(codePage);
            if (isScreen) {
                kernel.SetConsoleMode(screen, mode.getValue());
            }
        };
        Runtime.getRuntime().addShutdownHook(new Thread(restore, "console"));
        kernel.SetConsoleOutputCP(UTF_8_CODE_PAGE);
        return isScreen && kernel.SetConsoleMode(screen, mode.getValue() | VIRTUAL_TERMINAL);
    }
}
