package rollcast.windows;

import java.io.IOException;

/** A call that Windows refused, with its code from winerror.h. */
public final class WindowsError extends IOException {
    public static final int INVALID_FUNCTION = 1;
    public static final int FILE_NOT_FOUND = 2;
    public static final int PATH_NOT_FOUND = 3;
    public static final int ACCESS_DENIED = 5;
    public static final int SHARING_VIOLATION = 32;
    public static final int NOT_SUPPORTED = 50;
    public static final int TIMEOUT = 121;
    public static final int BUSY = 170;
    public static final int CANCELED = 995;

    private final int code;

    public WindowsError(int code) {
        super("Windows error " + code);
        this.code = code;
    }

    public int code() {
        return code;
    }
}
