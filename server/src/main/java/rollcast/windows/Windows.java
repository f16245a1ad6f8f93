package rollcast.windows;

/** Loads nothing, so any system may use it. */
public final class Windows {
    private Windows() {}

    public static boolean isHost() {
        return System.getProperty("os.name").startsWith("Windows");
    }
}
