package rollcast.jpeg2000;

import static rollcast.jpeg2000.ByteReader.require;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The markers of the main header, or those of a tile, which override them (T.800 A.6). */
final class Header {
    record CodingStyle(Progression progression, int layers, boolean componentTransform) {}

    private static final int COD = 0xFF52;
    private static final int COC = 0xFF53;
    private static final int QCD = 0xFF5C;
    private static final int QCC = 0xFF5D;
    private static final Map<Integer, String> REFUSED = Map.of(
            0xFF5E, "a region of interest (RGN)",
            0xFF5F, "progression order changes (POC)",
            0xFF60, "packed packet headers (PPM)",
            0xFF61, "packed packet headers (PPT)");
    private static final int EVERY_COMPONENT = -1;

    private final @Nullable Header main;
    private final Map<Integer, Coding> codings = new HashMap<>();
    private final Map<Integer, Quantization> quantizations = new HashMap<>();
    private @Nullable CodingStyle style;

    Header(@Nullable Header main) {
        this.main = main;
    }

    void readUpTo(int last, ByteReader in) throws IOException {
        while (!in.startsWith(last)) {
            int marker = in.u16();
            require(marker > 0xFF00, "has a damaged header");
            require(!REFUSED.containsKey(marker), "uses " + REFUSED.get(marker));
            ByteReader body = in.take(in.u16() - 2);
            switch (marker) {
                case COD -> {
                    int flags = body.u8();
                    style = new CodingStyle(Progression.of(body.u8()), body.u16(), body.u8() != 0);
                    require(style.layers > 0, "has no layers");
                    codings.put(EVERY_COMPONENT, Coding.read(body, flags));
                }
                case COC -> codings.put(body.u8(), Coding.read(body, body.u8()));
                case QCD -> quantizations.put(EVERY_COMPONENT, Quantization.read(body));
                case QCC -> quantizations.put(body.u8(), Quantization.read(body));
                default -> {
                    // Comments and indexes do not change the picture.
                }
            }
        }
    }

    CodingStyle style() throws IOException {
        return style != null ? style : fallback().style();
    }

    Coding coding(int component) throws IOException {
        Coding own = codings.getOrDefault(component, codings.get(EVERY_COMPONENT));
        return own != null ? own : fallback().coding(component);
    }

    Quantization quantization(int component) throws IOException {
        Quantization own = quantizations.getOrDefault(component, quantizations.get(EVERY_COMPONENT));
        return own != null ? own : fallback().quantization(component);
    }

    private Header fallback() throws IOException {
        if (main == null) {
            throw new IOException("The JPEG 2000 image lacks a COD or QCD marker");
        }
        return main;
    }
}
