package rollcast.setting;

import static rollcast.setting.Setting.Group.TILLS;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;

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
            .affecting(Setting.Effect.RENDERING)
            .in(TILLS);
    public static final Setting<Optional<InetAddress>> ADDRESS = new Setting<Optional<InetAddress>>(
                    "raw-address",
                    "",
                    "one of the server's own IP addresses, such as 192.168.1.6",
                    "The one address at which raw-port is open, so that two printers can have the same port.",
                    text -> text.isBlank()
                            ? Optional.of(Optional.empty())
                            : address(text.strip()).flatMap(address -> Optional.of(Optional.of(address))))
            .in(TILLS);

    public static final Setting<Raw> RAW = Setting.choice(
                    "raw", Raw.REFUSE, "Whether IPP and the API take raw ESC/POS. They also do if there is a raw-port.")
            .affecting(Setting.Effect.RENDERING)
            .in(TILLS);

    public static boolean takesRaw(Settings printer) {
        return printer.get(PORT) > 0 || printer.get(RAW) == Raw.ALLOW;
    }

    /** Parses an IP address. Only a literal is accepted, so that no name is looked up. */
    private static Optional<InetAddress> address(String text) {
        try {
            boolean isLiteral =
                    text.matches("((25[0-5]|2[0-4]\\d|1?\\d?\\d)(\\.(?=.)|$)){4}|[0-9a-fA-F]*:[0-9a-fA-F:.]+");
            return isLiteral
                    ? Optional.of(InetAddress.getByName(text)).filter(address -> !address.isAnyLocalAddress())
                    : Optional.empty();
        } catch (UnknownHostException e) {
            return Optional.empty();
        }
    }
}
