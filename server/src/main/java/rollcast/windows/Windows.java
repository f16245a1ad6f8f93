package rollcast.windows;

/** Detects Windows. It loads no native code, so any system may use it. */
public final class Windows {
    private Windows() {}

    public static boolean isHost() {
        return System.getProperty("os.name").startsWith("Windows");
    }
}
