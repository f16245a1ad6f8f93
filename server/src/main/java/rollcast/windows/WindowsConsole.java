package rollcast.windows;

import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.WinNT.HANDLE;
import com.sun.jna.platform.win32.Wincon;
import com.sun.jna.ptr.IntByReference;

/** The window in which a command runs. */
public final class WindowsConsole {
    private static final int UTF_8_CODE_PAGE = 65001;
    private static final int VIRTUAL_TERMINAL = 0x4;

    private WindowsConsole() {}

    /** Turns on UTF-8 and colour codes, until the process ends. Returns whether colours will show. */
    public static boolean prepare() {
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
