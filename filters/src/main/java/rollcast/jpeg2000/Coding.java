package rollcast.jpeg2000;

import static rollcast.jpeg2000.ByteReader.require;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** How one component is coded, from a COD or COC marker (T.800 A.6.1). Sizes are exponents of two. */
record Coding(int levels, int blockWidth, int blockHeight, int style, boolean reversible, List<Integer> precincts) {
    static final int BYPASS = 1;
    static final int RESET = 2;
    static final int TERMINATE_ALL = 4;
    static final int CAUSAL = 8;
    static final int SEGMENTATION_SYMBOLS = 32;

    static Coding read(ByteReader in, int flags) throws IOException {
        int levels = in.u8();
        int width = in.u8() + 2;
        int height = in.u8() + 2;
        int style = in.u8();
        int wavelet = in.u8();
        require(levels <= 32 && width + height <= 12, "has an impossible coding style");
        require(style < 64 && wavelet <= 1, "uses extensions beyond Part 1");
        List<Integer> precincts = new ArrayList<>();
        for (int r = 0; r <= levels; r++) {
            int size = (flags & 1) == 0 ? 0xFF : in.u8();
            require(r == 0 || ((size & 15) > 0 && size >> 4 > 0), "has impossible precincts");
            precincts.add(size);
        }
        return new Coding(levels, width, height, style, wavelet == 1, precincts);
    }

    boolean has(int option) {
        return (style & option) != 0;
    }

    /** Whether a pass is stored without the arithmetic coder (D.6). Every third pass, from 0, is a cleanup. */
    boolean isRaw(int pass) {
        return has(BYPASS) && pass >= 10 && pass % 3 != 0;
    }

    boolean startsSegment(int pass) {
        return pass == 0 || has(TERMINATE_ALL) || isRaw(pass) != isRaw(pass - 1);
    }
}
