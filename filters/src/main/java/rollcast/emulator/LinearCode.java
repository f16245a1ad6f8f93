package rollcast.emulator;

import java.util.Map;
import java.util.Optional;
import rollcast.picture.Bitmap;
import rollcast.receipt.Symbology;

/**
 * A 1D code of GS k.
 *
 * @param modules one row, with a dot for each of the narrowest bars
 * @param caption the readable line
 */
record LinearCode(Bitmap modules, String caption) {
    /** By the number of the command's first form. Its second form adds 65. */
    private static final Map<Integer, Symbology> SYSTEMS = Map.ofEntries(
            Map.entry(0, Symbology.UPC_A),
            Map.entry(1, Symbology.UPC_E),
            Map.entry(2, Symbology.EAN_13),
            Map.entry(3, Symbology.EAN_8),
            Map.entry(4, Symbology.CODE_39),
            Map.entry(5, Symbology.ITF),
            Map.entry(6, Symbology.CODABAR),
            Map.entry(7, Symbology.CODE_93),
            Map.entry(8, Symbology.CODE_128_WITH_SETS),
            Map.entry(9, Symbology.GS1_128),
            Map.entry(14, Symbology.CODE_128));

    /**
     * Encodes the data. Empty if the system is not drawn, or cannot hold the data. A printer drops the odd last digit
     * of an ITF.
     */
    static Optional<LinearCode> of(int system, String data) {
        return Optional.ofNullable(SYSTEMS.get(system % 65))
                .flatMap(kind -> kind.encode(kind == Symbology.ITF ? data.substring(0, data.length() / 2 * 2) : data))
                .map(symbol -> new LinearCode(symbol.modules(), symbol.caption()));
    }
}
