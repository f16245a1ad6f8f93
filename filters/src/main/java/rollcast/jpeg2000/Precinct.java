package rollcast.jpeg2000;

import java.util.List;

/** The code-blocks that share packets, with their place on the reference grid (T.800 B.6). */
record Precinct(int component, int resolution, long x, long y, List<Part> parts) {
    /** The columns and rows of one subband's code-blocks that lie in the precinct. */
    record Part(Subband band, SampleArea blocks, TagTree inclusion, TagTree zeroPlanes) {
        Part(Subband band, SampleArea blocks) {
            this(band, blocks, new TagTree(blocks), new TagTree(blocks));
        }
    }
}
