package rollcast.transport;

import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The MAC address of one device. It stays the same when the router gives the device another IP address.
 *
 * @param text in lower case, such as 00:26:ab:01:02:03
 */
public record HardwareAddress(String text) {
    private static final int BYTES = 6;

    /** An odd first byte means a group of devices, and all zeros means "not known". */
    private static final Pattern OF_ONE_DEVICE = Pattern.compile("(?![0:]+$)[\\da-f][02468ace](:[\\da-f]{2}){5}");

    public static Optional<HardwareAddress> parse(String text) {
        return Optional.of(text.toLowerCase(Locale.ROOT))
                .filter(OF_ONE_DEVICE.asMatchPredicate())
                .map(HardwareAddress::new);
    }

    /** Reads the address at that offset; empty if the packet is too short or has no valid address there. */
    public static Optional<HardwareAddress> at(byte[] packet, int offset) {
        return packet.length < offset + BYTES
                ? Optional.empty()
                : parse(HexFormat.ofDelimiter(":").formatHex(packet, offset, offset + BYTES));
    }

    @Override
    public String toString() {
        return text;
    }
}
