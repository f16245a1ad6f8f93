package rollcast.setting;

/** A printer's settings that let bytes of a till's own reach it. Rendering reads them too, since markup can hold some. */
public final class RawSettings {
    private RawSettings() {}

    public enum Raw {
        REFUSE,
        ALLOW
    }

    public static final Setting<Integer> PORT = Setting.integer(
                    "raw-port",
                    0,
                    0,
                    65535,
                    "A TCP port, such as 9100, on which tills can send their own ESC/POS; 0 for none.")
            .affecting(Setting.Effect.RENDERING);
    public static final Setting<Raw> RAW = Setting.choice(
                    "raw", Raw.REFUSE, "Whether IPP and the API take raw ESC/POS. They also do if there is a raw-port.")
            .affecting(Setting.Effect.RENDERING);

    public static boolean takesRaw(Settings printer) {
        return printer.get(PORT) > 0 || printer.get(RAW) == Raw.ALLOW;
    }
}
