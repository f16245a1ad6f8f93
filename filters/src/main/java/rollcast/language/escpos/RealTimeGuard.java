package rollcast.language.escpos;

/**
 * Keeps commands out of image data. Printers act on DLE EOT, DLE ENQ, DLE DC4 and ESC = as the bytes arrive, wherever
 * they stand, so that a dithered grey can open the cash drawer.
 *
 * <p>Only the data needs mending. In a raster's header each count is followed by its high byte, which is 0, and no
 * command starts with the second byte of a pair.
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

    private static boolean startsCommand(byte first, byte second) {
        return (first == 0x10 && (second == 0x04 || second == 0x05 || second == 0x14))
                || (first == 0x1B && second == 0x3D);
    }
}
