package rollcast.jpeg2000;

import static rollcast.jpeg2000.ByteReader.require;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What the boxes of a JP2 file say about its colours (T.800 annex I). A raw codestream has none. */
final class Boxes {
    /** A column of the palette, scaled to 8 bits. */
    record PaletteColumn(List<Integer> levels) {}

    /** The column is -1 where the component is used directly. */
    record Mapping(int component, int column) {}

    record Definition(int channel, int type, int colour) {}

    static final int SIGNATURE = 0x6A502020;
    private static final int JP2H = 0x6A703268;
    private static final int JP2C = 0x6A703263;
    private static final int COLR = 0x636F6C72;
    private static final int PCLR = 0x70636C72;
    private static final int CMAP = 0x636D6170;
    private static final int CDEF = 0x63646566;
    private static final int MAX_CHANNELS = 5;

    final List<PaletteColumn> palette = new ArrayList<>();
    final List<Mapping> mappings = new ArrayList<>();
    final List<Definition> definitions = new ArrayList<>();

    /** The enumerated colour space, or 0. */
    int colourSpace;

    /** Reads up to the codestream, and returns that. */
    ByteReader read(ByteReader file) throws IOException {
        while (!file.startsWith(Codestream.SOC)) {
            long length = file.u32();
            int type = (int) file.u32();
            long size =
                    length == 1 ? (file.u32() << 32 | file.u32()) - 16 : length == 0 ? file.remaining() : length - 8;
            switch (type) {
                case JP2H, JP2C -> {
                    // What they hold follows at once.
                }
                case COLR -> readColourSpace(file.take(size));
                case PCLR -> readPalette(file.take(size));
                case CMAP -> readMappings(file.take(size));
                case CDEF -> readDefinitions(file.take(size));
                default -> file.take(size);
            }
        }
        return file;
    }

    private void readColourSpace(ByteReader box) throws IOException {
        if (box.u8() == 1 && colourSpace == 0) {
            box.take(2);
            colourSpace = (int) box.u32();
        }
    }

    private void readPalette(ByteReader box) throws IOException {
        int entries = box.u16();
        int[] bits = new int[box.u8()];
        require(palette.isEmpty() && entries > 0 && entries <= 1024, "has a damaged palette");
        for (int column = 0; column < bits.length; column++) {
            bits[column] = (box.u8() & 0x7F) + 1;
            require(bits[column] <= 16, "has a palette of more than 16 bits");
            palette.add(new PaletteColumn(new ArrayList<>()));
        }
        for (int entry = 0; entry < entries; entry++) {
            for (int column = 0; column < bits.length; column++) {
                int value = bits[column] > 8 ? box.u16() : box.u8();
                palette.get(column).levels.add(Colours.level(value, bits[column]));
            }
        }
    }

    private void readMappings(ByteReader box) throws IOException {
        while (box.remaining() > 0) {
            int component = box.u16();
            boolean direct = box.u8() == 0;
            int column = box.u8();
            mappings.add(new Mapping(component, direct ? -1 : column));
            require(mappings.size() <= MAX_CHANNELS, "has too many channels");
        }
    }

    private void readDefinitions(ByteReader box) throws IOException {
        for (int count = box.u16(); count > 0; count--) {
            definitions.add(new Definition(box.u16(), box.u16(), box.u16()));
            require(definitions.size() <= 4 * MAX_CHANNELS, "has too many channels");
        }
    }
}
