package rollcast.jpeg2000;

import java.io.IOException;

/** Bounds the memory and time that a few bytes of header can ask for. A 600 dpi page needs a fraction of each. */
final class Budget {
    private long structures = 400_000;
    private long pieces = 1_000_000;
    private long steps = 1_500_000_000;

    /** Subbands, precincts and code-blocks. */
    void build(long count) throws IOException {
        structures -= count;
        ByteReader.require(structures >= 0, "is too finely divided");
    }

    void keepPiece() throws IOException {
        ByteReader.require(--pieces >= 0, "is too finely divided");
    }

    /** A step is about the work of one coding pass on one sample. */
    void work(long count) throws IOException {
        steps -= count;
        ByteReader.require(steps >= 0, "would take too long to decode");
    }
}
