package rollcast.layout.segment;

import java.util.Arrays;
import java.util.List;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Direction;
import rollcast.layout.model.Mark.Blob;
import rollcast.picture.Box;

/** Detects a line's reading direction from the shapes of its letters. Its alignment is no evidence of that. */
final class Script {
    private static final double SHORTEST_EM = 4;

    /** A longer line does not look joined by chance. */
    private static final double LONG_LINE_EM = 20;

    // The shapes of letters. Hebrew is known by its yod, and Arabic by the stroke that joins its letters. A length
    // that is not in ems is a share of the line's height.
    private static final double TALLEST_DOT_EM = 0.25;
    private static final double WIDEST_DOTS_EM = 0.5;
    private static final double MAX_INK_ABOVE_IF_DOTTED = 0.75;
    private static final double MAX_INK_ABOVE = 0.55;
    private static final double SHORTEST_BODY_EM = 0.33;
    private static final double ASCENDER_RISE = 0.16;
    private static final double AT_MEAN_LINE = 0.12;
    private static final double SHORTEST_YOD = 0.38;
    private static final double TALLEST_YOD = 0.72;
    private static final double LATIN_ASCENDER_SHARE = 0.2;
    private static final double MAX_YODS_IN_LATIN = 0.04;
    private static final double MIN_YODS_IN_HEBREW = 0.05;
    private static final double CLEAR_OF_STROKE = 0.22;
    private static final double NEAR_PEAK = 0.75;
    private static final double THICKEST_STROKE = 0.25;
    private static final double HIGHEST_STROKE = 0.45;
    private static final double LOWEST_STROKE = 0.85;
    private static final double SHORTEST_STROKE = 0.5;

    private Script() {}

    static Direction direction(List<Blob> line, int baseline, double size) {
        Box box = Boxed.bounds(line);
        if (box.width() < SHORTEST_EM * size) {
            return Direction.UNKNOWN;
        }
        long dotsBelow = line.stream()
                .map(Blob::box)
                .filter(each -> each.top() > baseline
                        && each.height() < TALLEST_DOT_EM * size
                        && each.width() < WIDEST_DOTS_EM * size)
                .count();
        // Few other scripts hang dots under their letters.
        boolean dotted = dotsBelow >= 2 && dotsBelow * 8 * size > box.width();
        if (looksArabic(line, box, dotted ? MAX_INK_ABOVE_IF_DOTTED : MAX_INK_ABOVE)) {
            return Direction.RIGHT_TO_LEFT;
        }
        List<Box> bodies = line.stream()
                .map(Blob::box)
                .filter(each -> each.height() > SHORTEST_BODY_EM * size)
                .toList();
        int[] tops = bodies.stream().mapToInt(Box::top).sorted().toArray();
        // The alefs of an Arabic line would pass for the tall letters of a Latin one.
        boolean joined = bodies.size() * size < box.width() && looksArabic(line, box, MAX_INK_ABOVE_IF_DOTTED);
        if (joined && box.width() > LONG_LINE_EM * size) {
            return Direction.RIGHT_TO_LEFT;
        }
        if (tops.length < 6 || dotted || joined) {
            return Direction.UNKNOWN;
        }
        int meanLine = tops[tops.length * 3 / 4];
        double height = baseline - meanLine;
        long tall = bodies.stream()
                .filter(each -> meanLine - each.top() > ASCENDER_RISE * height)
                .count();
        // Hebrew has one tall letter, and its commonest one hangs from the top of the line without reaching the
        // baseline.
        long hanging = line.stream()
                .map(Blob::box)
                .filter(each -> Math.abs(each.top() - meanLine) <= AT_MEAN_LINE * height
                        && each.height() > SHORTEST_YOD * height
                        && each.height() < TALLEST_YOD * height
                        && each.width() < each.height())
                .count();
        if (tall >= LATIN_ASCENDER_SHARE * tops.length && hanging < MAX_YODS_IN_LATIN * tops.length) {
            return Direction.LEFT_TO_RIGHT;
        }
        return hanging >= 2 && hanging >= MIN_YODS_IN_HEBREW * tops.length && tall < LATIN_ASCENDER_SHARE * tops.length
                ? Direction.RIGHT_TO_LEFT
                : Direction.UNKNOWN;
    }

    /**
     * Whether the line looks Arabic, which is joined along one low stroke. Other scripts have as much ink at the top of
     * their letters.
     */
    private static boolean looksArabic(List<Blob> line, Box box, double maxAbove) {
        int[] ink = new int[box.height()];
        for (Blob blob : line) {
            int[] runs = blob.runs();
            for (int i = 0; i < runs.length; i += 3) {
                ink[runs[i] - box.top()] += runs[i + 2] - runs[i + 1];
            }
        }
        int stroke = 0;
        for (int y = 0; y < ink.length; y++) {
            stroke = ink[y] > ink[stroke] ? y : stroke;
        }
        int above = 0;
        for (int y = 0; y < stroke - CLEAR_OF_STROKE * ink.length; y++) {
            above = Math.max(above, ink[y]);
        }
        int peak = ink[stroke];
        long strokeRows =
                Arrays.stream(ink).filter(row -> row > NEAR_PEAK * peak).count();
        return strokeRows < THICKEST_STROKE * ink.length
                && stroke > HIGHEST_STROKE * ink.length
                && stroke < LOWEST_STROKE * ink.length
                && ink[stroke] > SHORTEST_STROKE * box.width()
                && above < maxAbove * ink[stroke];
    }
}
