package rollcast.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import rollcast.picture.Bitmap;

/**
 * Rows of a picture that are sent together.
 *
 * @param inkedBytes the width that holds all their ink; 0 for blank paper
 */
record Band(int top, int rows, int inkedBytes) {
    /** A shorter gap saves too few bytes to be worth two more commands. */
    private static final int LONG_GAP_ROWS = 4;

    /** Covers every row. A band with ink has at most {@code maxRows}; a blank one has any number. */
    static List<Band> split(Bitmap dots, int maxRows) {
        return split(dots, maxRows, LONG_GAP_ROWS);
    }

    /** Splits into bands, where only a gap of at least {@code longGapRows} is a band of its own. */
    static List<Band> split(Bitmap dots, int maxRows, int longGapRows) {
        int[] widths = IntStream.range(0, dots.height()).map(dots::inkedBytes).toArray();
        List<Band> bands = new ArrayList<>();
        int top = 0;
        while (top < widths.length) {
            int gap = gapRows(widths, top, widths.length);
            int bottom = gap >= longGapRows ? top + gap : join(widths, top, maxRows, longGapRows);
            bands.add(new Band(top, bottom - top, widest(widths, top, bottom)));
            top = bottom;
        }
        return bands;
    }

    /** Covers every row. A band with ink starts at ink and has {@code rows} exactly, so the last may overhang. */
    static List<Band> stripes(Bitmap dots, int rows) {
        int[] widths = IntStream.range(0, dots.height()).map(dots::inkedBytes).toArray();
        List<Band> bands = new ArrayList<>();
        int top = 0;
        while (top < widths.length) {
            int gap = gapRows(widths, top, widths.length);
            Band band = gap > 0 ? new Band(top, gap, 0) : new Band(top, rows, widest(widths, top, top + rows));
            bands.add(band);
            top += band.rows();
        }
        return bands;
    }

    private static int widest(int[] widths, int top, int bottom) {
        return Arrays.stream(widths, top, Math.min(bottom, widths.length)).max().orElse(0);
    }

    /** The motor may pause between commands and leave a hairline, which does not show beside a blank row. */
    private static int join(int[] widths, int top, int maxRows, int longGapRows) {
        int limit = Math.min(widths.length, top + maxRows);
        int best = limit;
        for (int y = top + 1; y <= limit; y++) {
            if (y == widths.length || gapRows(widths, y, longGapRows) == longGapRows) {
                return y;
            }
            if (widths[y] == 0) {
                best = y;
            }
        }
        return best;
    }

    private static int gapRows(int[] widths, int top, int atMost) {
        int rows = 0;
        while (rows < atMost && top + rows < widths.length && widths[top + rows] == 0) {
            rows++;
        }
        return rows;
    }
}
