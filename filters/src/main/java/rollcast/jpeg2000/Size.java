package rollcast.jpeg2000;

import static rollcast.jpeg2000.ByteReader.require;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The SIZ marker: the image and its tiles on the reference grid (T.800 A.5.1). */
record Size(SampleArea image, SampleArea firstTile, List<Component> components) {
    record Component(int bits, int stepX, int stepY) {}

    private static final int MAX_COORDINATE = 1 << 20;

    static Size read(ByteReader in) throws IOException {
        require((in.u16() & 0xC000) == 0, "uses extensions beyond Part 1");
        int x1 = coordinate(in);
        int y1 = coordinate(in);
        SampleArea image = new SampleArea(coordinate(in), coordinate(in), x1, y1);
        int tileWidth = (int) Math.min(in.u32(), MAX_COORDINATE);
        int tileHeight = (int) Math.min(in.u32(), MAX_COORDINATE);
        int x = coordinate(in);
        int y = coordinate(in);
        SampleArea tile = new SampleArea(x, y, x + tileWidth, y + tileHeight);
        require(image.width() > 0 && image.height() > 0, "is empty");
        require(x <= image.x0() && y <= image.y0(), "has misplaced tiles");
        require(tile.x1() > image.x0() && tile.y1() > image.y0(), "has misplaced tiles");
        int count = in.u16();
        require(count >= 1 && count <= 5, "has " + count + " components");
        List<Component> components = new ArrayList<>();
        for (int c = 0; c < count; c++) {
            int depth = in.u8();
            Component component = new Component((depth & 0x7F) + 1, in.u8(), in.u8());
            require(component.bits <= 16, "has samples of more than 16 bits");
            require(component.stepX > 0 && component.stepY > 0, "has a component without samples");
            components.add(component);
        }
        Size size = new Size(image, tile, components);
        require(size.tileCount() <= 0xFFFF, "has too many tiles");
        return size;
    }

    long tileCount() {
        return (long) tilesAcross() * SampleArea.ceil(image.y1() - firstTile.y0(), firstTile.height());
    }

    SampleArea tile(int index) {
        return image.clip(
                firstTile.x0() + (long) (index % tilesAcross()) * firstTile.width(),
                firstTile.y0() + (long) (index / tilesAcross()) * firstTile.height(),
                firstTile.width(),
                firstTile.height());
    }

    private int tilesAcross() {
        return SampleArea.ceil(image.x1() - firstTile.x0(), firstTile.width());
    }

    private static int coordinate(ByteReader in) throws IOException {
        long value = in.u32();
        require(value <= MAX_COORDINATE, "is too large");
        return (int) value;
    }
}
