package rollcast.jpeg2000;

import java.util.Arrays;

/** The arithmetic decoder (T.800 annex C), and the raw bits that may bypass it (D.6). */
final class MqDecoder {
    static final int RUN = 17;
    static final int UNIFORM = 18;

    // Table C.2.
    private static final int[] QE = {
        0x5601, 0x3401, 0x1801, 0x0AC1, 0x0521, 0x0221, 0x5601, 0x5401, 0x4801, 0x3801, 0x3001, 0x2401, 0x1C01, 0x1601,
        0x5601, 0x5401, 0x5101, 0x4801, 0x3801, 0x3401, 0x3001, 0x2801, 0x2401, 0x2201, 0x1C01, 0x1801, 0x1601, 0x1401,
        0x1201, 0x1101, 0x0AC1, 0x09C1, 0x08A1, 0x0521, 0x0441, 0x02A1, 0x0221, 0x0141, 0x0111, 0x0085, 0x0049, 0x0025,
        0x0015, 0x0009, 0x0005, 0x0001, 0x5601
    };
    private static final int[] AFTER_LIKELY = {
        1, 2, 3, 4, 5, 38, 7, 8, 9, 10, 11, 12, 13, 29, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30,
        31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 45, 46
    };
    private static final int[] AFTER_UNLIKELY = {
        1, 6, 9, 12, 29, 33, 6, 14, 14, 14, 17, 18, 20, 21, 14, 14, 15, 16, 17, 18, 19, 19, 20, 21, 22, 23, 24, 25, 26,
        27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 46
    };

    /** For each context: twice its state, plus its more probable symbol. */
    private final int[] contexts = new int[19];

    private byte[] data = {};
    private boolean raw;
    private int position;
    private int interval;
    private int code;
    private int bitsLeft;

    /** Table D.7. */
    void resetContexts() {
        Arrays.fill(contexts, 0);
        contexts[0] = 2 * 4;
        contexts[RUN] = 2 * 3;
        contexts[UNIFORM] = 2 * 46;
    }

    /** The segment ends with two bytes of 0xFF. */
    void start(byte[] segment, boolean bypass) {
        data = segment;
        raw = bypass;
        position = 0;
        code = 0;
        bitsLeft = 0;
        if (!raw) {
            code = (data[0] & 0xFF) << 16;
            readByte();
            code <<= 7;
            bitsLeft -= 7;
            interval = 0x8000;
        }
    }

    boolean isRaw() {
        return raw;
    }

    int decode(int context) {
        if (raw) {
            return rawBit();
        }
        int state = contexts[context] >> 1;
        int symbol = contexts[context] & 1;
        int qe = QE[state];
        interval -= qe;
        boolean likely;
        if (code >>> 16 < qe) {
            likely = interval < qe;
            interval = qe;
        } else {
            code -= qe << 16;
            if (interval >= 0x8000) {
                return symbol;
            }
            likely = interval >= qe;
        }
        do {
            if (bitsLeft == 0) {
                readByte();
            }
            interval <<= 1;
            code <<= 1;
            bitsLeft--;
        } while (interval < 0x8000);
        if (likely) {
            contexts[context] = 2 * AFTER_LIKELY[state] + symbol;
            return symbol;
        }
        boolean switches = state == 0 || state == 6 || state == 14;
        contexts[context] = 2 * AFTER_UNLIKELY[state] + (switches ? 1 - symbol : symbol);
        return 1 - symbol;
    }

    private void readByte() {
        int next = data[position + 1] & 0xFF;
        boolean stuffed = data[position] == (byte) 0xFF;
        if (stuffed && next > 0x8F) {
            code += 0xFF00;
            bitsLeft = 8;
        } else {
            position++;
            code += next << (stuffed ? 9 : 8);
            bitsLeft = stuffed ? 7 : 8;
        }
    }

    private int rawBit() {
        if (bitsLeft == 0) {
            bitsLeft = code == 0xFF ? 7 : 8;
            code = position < data.length ? data[position++] & 0xFF : 0xFF;
        }
        return (code >> --bitsLeft) & 1;
    }
}
