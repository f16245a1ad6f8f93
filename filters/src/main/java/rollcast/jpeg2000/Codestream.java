package rollcast.jpeg2000;

import static rollcast.jpeg2000.ByteReader.require;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The main header, and the parts of each tile (T.800 annex A). */
record Codestream(Size size, Header main, Map<Integer, TileParts> tiles) {
    record TileParts(Header header, List<ByteReader> bodies) {}

    static final int SOC = 0xFF4F;
    private static final int SIZ = 0xFF51;
    private static final int SOT = 0xFF90;
    private static final int SOD = 0xFF93;
    private static final int SOT_BYTES = 12;

    static Codestream read(ByteReader in) throws IOException {
        require(in.u16() == SOC && in.u16() == SIZ, "has no codestream");
        Size size = Size.read(in.take(in.u16() - 2));
        Header main = new Header(null);
        main.readUpTo(SOT, in);
        Map<Integer, TileParts> tiles = new HashMap<>();
        while (in.startsWith(SOT)) {
            ByteReader sot = in.take(SOT_BYTES);
            sot.take(4);
            int index = sot.u16();
            long length = sot.u32();
            require(index < size.tileCount(), "has a tile outside the picture");
            ByteReader part = in.take(length == 0 ? in.remaining() : length - SOT_BYTES);
            TileParts tile = tiles.computeIfAbsent(index, unused -> new TileParts(new Header(main), new ArrayList<>()));
            require(tile.bodies.size() < 255, "has too many tile parts");
            tile.header.readUpTo(SOD, part);
            part.take(2);
            tile.bodies.add(part);
        }
        require(tiles.size() == size.tileCount(), "is cut off");
        return new Codestream(size, main, tiles);
    }

    /** How many of the finest resolution levels to leave out, as far as there are any, to get within the pixels. */
    int reductionFor(long pixels) throws IOException {
        int levels = Integer.MAX_VALUE;
        for (TileParts tile : tiles.values()) {
            for (int c = 0; c < size.components().size(); c++) {
                levels = Math.min(levels, tile.header.coding(c).levels());
            }
        }
        int reduction = 0;
        while (reduction < levels && size.image().halved(reduction).size() > pixels) {
            reduction++;
        }
        return reduction;
    }
}
