package rollcast.jpeg2000;

import static rollcast.jpeg2000.ByteReader.require;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A QCD or QCC marker (T.800 A.6.4). Each step is a 5-bit exponent and an 11-bit mantissa. */
record Quantization(int guardBits, boolean derived, List<Integer> steps) {
    record QuantizationStep(int planes, float size) {}

    static Quantization read(ByteReader in) throws IOException {
        int flags = in.u8();
        int style = flags & 31;
        require(style <= 2, "has an unknown quantization");
        List<Integer> steps = new ArrayList<>();
        while (in.remaining() > 0) {
            steps.add(style == 0 ? in.u8() >> 3 << 11 : in.u16());
        }
        return new Quantization(flags >> 5, style == 1, steps);
    }

    /** E.1.1. */
    QuantizationStep step(int resolution, int orientation, int sampleBits) throws IOException {
        int level = Math.max(0, resolution - 1);
        int index = derived ? 0 : 3 * level + orientation;
        require(index < steps.size(), "lacks a quantization step");
        int exponent = (steps.get(index) >> 11) - (derived ? level : 0);
        float mantissa = 1 + (steps.get(index) & 0x7FF) / 2048f;
        return new QuantizationStep(
                guardBits + exponent - 1, Math.scalb(mantissa, sampleBits + Integer.bitCount(orientation) - exponent));
    }
}
