package rollcast.transport;

import static rollcast.setting.Setting.Effect.LINK;
import static rollcast.setting.Setting.Effect.RENDERING;
import static rollcast.setting.Setting.Group.CONNECTION;

import java.util.List;
import java.util.Optional;
import rollcast.setting.Setting;
import rollcast.setting.Settings;

/** The settings of the line to a printer. */
public final class LinkSettings {
    private LinkSettings() {}

    public enum Pace {
        AUTO,
        SLOW
    }

    public enum Follow {
        AUTO,
        NONE
    }

    public static final Setting<Integer> BAUD = Setting.integer(
                    "baud", 19200, 300, 4_000_000, "The speed of a serial line, as set in the printer.")
            .affecting(LINK);

    /** The speeds that printers are sold with, the likeliest first. */
    public static final List<Integer> USUAL_BAUDS = List.of(19200, 9600, 115200, 38400, 57600);

    public static final Setting<FlowControl> FLOW = new Setting<FlowControl>(
                    "flow", "none", "one of none, rts, dtr, xon", "The handshake of a serial line.", FlowControl::parse)
            .affecting(LINK)
            .in(CONNECTION);

    public static final Setting<String> SERIAL = Setting.text(
                    "serial", "", "The serial number of a USB printer, to tell two of a kind apart.")
            .affecting(LINK)
            .in(CONNECTION);

    public static final Setting<String> USB_SOCKET = new Setting<String>(
                    "usb-socket",
                    "",
                    "a socket such as 1-1.2",
                    "Where a USB printer is plugged in, to tell two with one serial number apart.",
                    text -> Optional.of(text.strip())
                            .filter(socket -> socket.matches("(\\d{1,3}-\\d{1,3}(\\.\\d{1,3}){0,6})?")))
            .affecting(LINK)
            .in(CONNECTION);

    public static final Setting<Follow> FOLLOW = Setting.choice(
                    "follow",
                    Follow.AUTO,
                    "Whether a network printer is known by its hardware address, and followed to a new IP address.")
            .affecting(LINK)
            .in(CONNECTION);

    public static final Setting<Pace> PACING = Setting.choice(
                    "pacing",
                    Pace.AUTO,
                    "With slow, a printer that drops what does not fit its buffer is never sent more than that.")
            .affecting(LINK, RENDERING)
            .in(CONNECTION);

    public static final List<Setting<?>> ALL = List.of(BAUD, FLOW, SERIAL, USB_SOCKET, FOLLOW, PACING);

    /** Overrides the link's traits with those that the settings give. */
    public static Traits applyTo(Traits traits, Settings settings) {
        return settings.get(PACING) == Pace.SLOW ? new Traits(traits.medium(), false, traits.bytesPerSecond()) : traits;
    }

    public static boolean follows(Settings settings) {
        return settings.get(FOLLOW) == Follow.AUTO;
    }
}
