package rollcast.language;

import java.util.stream.IntStream;

/**
 * Keeps commands out of image data. Printers act on DLE EOT, DLE ENQ, DLE DC4 and ESC = as the bytes arrive, wherever
 * they stand, so that a dithered grey can open the cash drawer.
 *
 * <p>No command starts with the second byte of a pair, so none forms where two commands meet.
 */
final class RealTimeGuard {
    private static final int ONE_DOT = 0x20;

    private RealTimeGuard() {}

    /** Adds one dot to the first byte of each pair. The bytes must be in the order in which they are sent. */
    static void defuse(byte[] data) {
        for (int i = 0; i + 1 < data.length; i++) {
            if (startsCommand(data[i], data[i + 1])) {
                data[i] |= ONE_DOT;
            }
        }
    }

    /** A label printer also acts on ESC ! and ~!, which can restart it. In TSPL's data, 0 is ink. */
    static void defuseLabel(byte[] data, boolean zeroIsInk) {
        for (int i = 0; i + 1 < data.length; i++) {
            if (startsCommand(data[i], data[i + 1])
                    || ((data[i] == Bytes.ESC || data[i] == '~') && data[i + 1] == '!')) {
                // Every first byte has bit 4 set and bit 7 clear.
                data[i] ^= (byte) (zeroIsInk ? 0x10 : 0x80);
            }
        }
    }

    static boolean isSafe(byte[] bytes) {
        return IntStream.range(1, bytes.length).noneMatch(i -> startsCommand(bytes[i - 1], bytes[i]));
    }

    private static boolean startsCommand(byte first, byte second) {
        return (first == 0x10 && (second == 0x04 || second == 0x05 || second == 0x14))
                || (first == 0x1B && second == 0x3D);
    }
}
