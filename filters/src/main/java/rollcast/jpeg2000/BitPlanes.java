package rollcast.jpeg2000;

import static rollcast.jpeg2000.Contexts.NEIGHBOURS;

import java.io.IOException;

/** Decodes a code-block's coefficients, in three passes for each bit-plane (T.800 annex D). */
final class BitPlanes {
    private static final int SIGNIFICANT = 1 << 12;
    private static final int VISITED = 1 << 13;
    private static final int REFINED = 1 << 14;
    private static final int NEGATIVE = 1 << 15;

    private final MqDecoder mq = new MqDecoder();
    private final Coding coding;
    private final byte[] contexts;
    private final int width;
    private final int height;

    /** The arrays have a border of one, so that every coefficient has eight neighbours. */
    private final int stride;

    private final int[] flags;

    /** Twice the middle of the range in which each magnitude is known to lie. */
    private final int[] magnitudes;

    private int plane;

    BitPlanes(Coding coding, int orientation, int width, int height) {
        this.coding = coding;
        this.width = width;
        this.height = height;
        contexts = Contexts.significance(orientation);
        stride = width + 2;
        flags = new int[stride * (height + 2)];
        magnitudes = new int[flags.length];
    }

    void decode(CodeBlock block) throws IOException {
        int segment = 0;
        for (int pass = 0; pass < block.passes; pass++) {
            plane = block.planes - 1 - (pass + 2) / 3;
            if (pass == 0 || coding.has(Coding.RESET)) {
                mq.resetContexts();
            }
            if (coding.startsSegment(pass)) {
                mq.start(block.segment(segment++), coding.isRaw(pass));
            }
            for (int top = 0; top < height; top += 4) {
                int rows = Math.min(4, height - top);
                switch (pass % 3) {
                    case 1 -> propagate((top + 1) * stride + 1, rows);
                    case 2 -> refine((top + 1) * stride + 1, rows);
                    default -> cleanUp((top + 1) * stride + 1, rows);
                }
            }
            if (pass % 3 == 0 && coding.has(Coding.SEGMENTATION_SYMBOLS)) {
                int symbol = twoBits() << 2;
                ByteReader.require((symbol | twoBits()) == 0b1010, "has a damaged code-block");
            }
        }
    }

    /** Dequantizes the coefficients (E.1) into rows, from a column on. */
    void copyTo(float[][] rows, int column, float step) {
        boolean reversible = coding.reversible();
        for (int y = 0; y < height; y++) {
            float[] row = rows[y];
            for (int x = 0, i = (y + 1) * stride + 1; x < width; x++, i++) {
                float value = reversible ? (float) (magnitudes[i] >> 1) : magnitudes[i] * step / 2;
                row[column + x] = (flags[i] & NEGATIVE) == 0 ? value : -value;
            }
        }
    }

    private void propagate(int stripe, int rows) {
        for (int top = stripe; top < stripe + width; top++) {
            for (int y = 0, i = top; y < rows; y++, i += stride) {
                int state = flags[i];
                if ((state & NEIGHBOURS) != 0 && (state & SIGNIFICANT) == 0) {
                    if (mq.decode(contexts[state & NEIGHBOURS]) == 1) {
                        becomeSignificant(i, y);
                    }
                    flags[i] |= VISITED;
                }
            }
        }
    }

    private void refine(int stripe, int rows) {
        for (int top = stripe; top < stripe + width; top++) {
            for (int y = 0, i = top; y < rows; y++, i += stride) {
                int state = flags[i];
                if ((state & (SIGNIFICANT | VISITED)) == SIGNIFICANT) {
                    int bit = mq.decode(Contexts.refinement((state & REFINED) == 0, state));
                    magnitudes[i] += (2 * bit - 1) << plane;
                    flags[i] = state | REFINED;
                }
            }
        }
    }

    private void cleanUp(int stripe, int rows) {
        for (int top = stripe; top < stripe + width; top++) {
            int y = 0;
            if (rows == 4
                    && (flags[top] | flags[top + stride] | flags[top + 2 * stride] | flags[top + 3 * stride]) == 0) {
                if (mq.decode(MqDecoder.RUN) == 0) {
                    continue;
                }
                y = twoBits();
                becomeSignificant(top + y * stride, y);
                y++;
            }
            for (int i = top + y * stride; y < rows; y++, i += stride) {
                int state = flags[i];
                flags[i] = state & ~VISITED;
                if ((state & (SIGNIFICANT | VISITED)) == 0 && mq.decode(contexts[state & NEIGHBOURS]) == 1) {
                    becomeSignificant(i, y);
                }
            }
        }
    }

    private void becomeSignificant(int i, int rowInStripe) {
        int context = Contexts.sign(flags[i]);
        int negative = mq.decode(context >> 1) ^ (mq.isRaw() ? 0 : context & 1);
        magnitudes[i] = 3 << plane;
        flags[i] |= SIGNIFICANT | negative * NEGATIVE;
        int signed = 1 | negative << Contexts.NEGATIVE_SHIFT;
        if (rowInStripe > 0 || !coding.has(Coding.CAUSAL)) {
            flags[i - stride - 1] |= Contexts.SOUTH_EAST;
            flags[i - stride] |= Contexts.SOUTH * signed;
            flags[i - stride + 1] |= Contexts.SOUTH_WEST;
        }
        flags[i - 1] |= Contexts.EAST * signed;
        flags[i + 1] |= Contexts.WEST * signed;
        flags[i + stride - 1] |= Contexts.NORTH_EAST;
        flags[i + stride] |= Contexts.NORTH * signed;
        flags[i + stride + 1] |= Contexts.NORTH_WEST;
    }

    private int twoBits() {
        return mq.decode(MqDecoder.UNIFORM) << 1 | mq.decode(MqDecoder.UNIFORM);
    }
}
