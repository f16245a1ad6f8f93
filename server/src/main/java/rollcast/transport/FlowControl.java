package rollcast.transport;

import java.util.Locale;
import java.util.Optional;

/** How a printer on a serial line says that it is full. */
public enum FlowControl {
    NONE,
    /** The printer's busy line reaches our CTS pin. */
    RTS,
    /** The printer's busy line reaches our DSR pin. */
    DTR,
    /** The printer sends XOFF and XON. */
    XON;

    /** The second spellings are those of CUPS. */
    static Optional<FlowControl> parse(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "none" -> Optional.of(NONE);
            case "rts", "hard", "rtscts" -> Optional.of(RTS);
            case "dtr", "dtrdsr" -> Optional.of(DTR);
            case "xon", "soft" -> Optional.of(XON);
            default -> Optional.empty();
        };
    }
}
