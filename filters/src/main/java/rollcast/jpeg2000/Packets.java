package rollcast.jpeg2000;

import static rollcast.jpeg2000.ByteReader.require;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Reads a tile's packets and hands their data to the code-blocks (T.800 B.9 and B.10). */
final class Packets {
    private record Piece(List<ByteReader> segment, int length) {}

    private static final int SOP = 0xFF91;
    private static final int EPH = 0xFF92;
    private static final int MAX_PLANES = 30;
    private static final int STEPS_PER_BLOCK = 16;

    private final Iterator<ByteReader> parts;
    private final Budget budget;
    private final List<Piece> pieces = new ArrayList<>();
    private ByteReader in;
    private int current;
    private int bitsLeft;

    Packets(List<ByteReader> bodies, Budget budget) {
        this.parts = bodies.iterator();
        this.budget = budget;
        in = parts.next();
    }

    void read(Precinct precinct, int layer) throws IOException {
        while (in.remaining() == 0 && parts.hasNext()) {
            in = parts.next();
        }
        if (in.startsWith(SOP)) {
            in.take(6);
        }
        current = 0;
        bitsLeft = 0;
        if (bit() == 1) {
            for (Precinct.Part part : precinct.parts()) {
                SampleArea blocks = part.blocks();
                budget.work(STEPS_PER_BLOCK * blocks.size());
                for (int y = blocks.y0(); y < blocks.y1(); y++) {
                    for (int x = blocks.x0(); x < blocks.x1(); x++) {
                        readBlockHeader(part, x, y, layer);
                    }
                }
            }
        }
        if (current == 0xFF) {
            in.take(1);
        }
        if (in.startsWith(EPH)) {
            in.take(2);
        }
        for (Piece piece : pieces) {
            piece.segment.add(in.take(piece.length));
        }
        pieces.clear();
    }

    private void readBlockHeader(Precinct.Part part, int x, int y, int layer) throws IOException {
        Subband band = part.band();
        CodeBlock block = band.block(x, y);
        if (block.passes > 0 ? bit() == 0 : part.inclusion().read(x, y, layer + 1, this) > layer) {
            return;
        }
        if (block.passes == 0) {
            block.planes = band.planes() - part.zeroPlanes().read(x, y, band.planes(), this);
        }
        int end = block.passes + passCount();
        require(block.planes <= MAX_PLANES && end <= 3 * block.planes - 2, "has a damaged packet");
        while (bit() == 1) {
            block.lengthBits++;
        }
        while (block.passes < end) {
            if (band.coding().startsSegment(block.passes)) {
                block.segments.add(new ArrayList<>(1));
            }
            int count = 1;
            while (block.passes + count < end && !band.coding().startsSegment(block.passes + count)) {
                count++;
            }
            int length = bits(block.lengthBits + 31 - Integer.numberOfLeadingZeros(count));
            budget.keepPiece();
            pieces.add(new Piece(block.segments.get(block.segments.size() - 1), length));
            block.passes += count;
        }
    }

    /** Table B.4. */
    private int passCount() throws IOException {
        if (bit() == 0) {
            return 1;
        }
        if (bit() == 0) {
            return 2;
        }
        int few = bits(2);
        if (few < 3) {
            return 3 + few;
        }
        int many = bits(5);
        return many < 31 ? 6 + many : 37 + bits(7);
    }

    private int bits(int count) throws IOException {
        require(count <= 32, "has a damaged packet");
        int value = 0;
        for (int i = 0; i < count; i++) {
            value = value << 1 | bit();
        }
        return value;
    }

    int bit() throws IOException {
        if (bitsLeft == 0) {
            bitsLeft = current == 0xFF ? 7 : 8;
            current = in.u8();
        }
        return (current >> --bitsLeft) & 1;
    }
}
