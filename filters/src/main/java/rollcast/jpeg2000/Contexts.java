package rollcast.jpeg2000;

import static java.lang.Integer.bitCount;

/** Chooses the arithmetic decoder's context from a coefficient's significant neighbours (T.800 D.3). */
final class Contexts {
    static final int NORTH = 1;
    static final int SOUTH = 2;
    static final int WEST = 4;
    static final int EAST = 8;
    static final int NORTH_WEST = 16;
    static final int NORTH_EAST = 32;
    static final int SOUTH_WEST = 64;
    static final int SOUTH_EAST = 128;
    static final int NEIGHBOURS = 0xFF;

    /** The flag of one of the first four neighbours, shifted by this, says that it is negative. */
    static final int NEGATIVE_SHIFT = 8;

    private static final byte[][] SIGNIFICANCE = new byte[4][256];
    private static final byte[] SIGN = new byte[4096];

    static {
        for (int flags = 0; flags <= NEIGHBOURS; flags++) {
            int h = bitCount(flags & (WEST | EAST));
            int v = bitCount(flags & (NORTH | SOUTH));
            int d = bitCount(flags >> 4);
            SIGNIFICANCE[0][flags] = (byte) directed(h, v, d);
            SIGNIFICANCE[1][flags] = (byte) directed(v, h, d);
            SIGNIFICANCE[2][flags] = (byte) directed(h, v, d);
            SIGNIFICANCE[3][flags] = (byte) (d >= 3 ? 8 : 3 * d + Math.min(h + v, d == 2 ? 1 : 2));
        }
        for (int flags = 0; flags < SIGN.length; flags++) {
            int lean = 3 * lean(flags, WEST | EAST) + lean(flags, NORTH | SOUTH);
            SIGN[flags] = (byte) (2 * (9 + Math.abs(lean)) + (lean < 0 ? 1 : 0));
        }
    }

    private Contexts() {}

    /** Table D.1, to be indexed by the neighbours' flags. */
    static byte[] significance(int orientation) {
        return SIGNIFICANCE[orientation];
    }

    /** Table D.3: twice the context, plus one if the decoded sign is to be flipped. */
    static int sign(int flags) {
        return SIGN[flags & 0xFFF];
    }

    /** Table D.4. */
    static int refinement(boolean first, int flags) {
        return !first ? 16 : (flags & NEIGHBOURS) != 0 ? 15 : 14;
    }

    private static int directed(int along, int across, int diagonal) {
        return switch (along) {
            case 2 -> 8;
            case 1 -> across > 0 ? 7 : 5 + Math.min(diagonal, 1);
            default -> across > 0 ? 2 + across : Math.min(diagonal, 2);
        };
    }

    private static int lean(int flags, int pair) {
        return Integer.signum(bitCount(flags & pair) - 2 * bitCount((flags >> NEGATIVE_SHIFT) & pair));
    }
}
