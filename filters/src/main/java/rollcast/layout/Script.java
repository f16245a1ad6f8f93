package rollcast.layout;

import java.util.Arrays;
import java.util.List;
import rollcast.layout.Mark.Blot;
import rollcast.picture.Box;

/** Tells from the shapes of a line's letters which way it is read. How the line is aligned says nothing of that. */
final class Script {
    private static final double SHORTEST_EM = 4;

    private Script() {}

    static Direction direction(List<Blot> line, int baseline, double size) {
        Box box = Boxed.bounds(line);
        if (box.width() < SHORTEST_EM * size) {
            return Direction.UNKNOWN;
        }
        long dotsBelow = line.stream()
                .map(Blot::box)
                .filter(each -> each.top() > baseline && each.height() < 0.25 * size && each.width() < 0.5 * size)
                .count();
        // Few other scripts hang dots under their letters.
        boolean dotted = dotsBelow >= 2 && dotsBelow * 8 * size > box.width();
        if (looksArabic(line, box, dotted ? 0.75 : 0.55)) {
            return Direction.RIGHT_TO_LEFT;
        }
        List<Box> bodies = line.stream()
                .map(Blot::box)
                .filter(each -> each.height() > 0.33 * size)
                .toList();
        int[] tops = bodies.stream().mapToInt(Box::top).sorted().toArray();
        if (tops.length < 6 || dotted) {
            return Direction.UNKNOWN;
        }
        int meanLine = tops[tops.length * 3 / 4];
        double height = baseline - meanLine;
        long tall = bodies.stream()
                .filter(each -> meanLine - each.top() > 0.16 * height)
                .count();
        // Hebrew has one tall letter, and its commonest one hangs from the top of the line without reaching the foot.
        long hanging = line.stream()
                .map(Blot::box)
                .filter(each -> Math.abs(each.top() - meanLine) <= 0.12 * height
                        && each.height() > 0.38 * height
                        && each.height() < 0.72 * height
                        && each.width() < each.height())
                .count();
        if (tall >= 0.2 * tops.length && hanging < 0.04 * tops.length) {
            return Direction.LEFT_TO_RIGHT;
        }
        return hanging >= 2 && hanging >= 0.05 * tops.length && tall < 0.2 * tops.length
                ? Direction.RIGHT_TO_LEFT
                : Direction.UNKNOWN;
    }

    /** Arabic is joined along one stroke, low in the line. Other scripts have as much ink at the top of their letters. */
    private static boolean looksArabic(List<Blot> line, Box box, double mostAbove) {
        int[] ink = new int[box.height()];
        for (Blot blot : line) {
            int[] runs = blot.runs();
            for (int i = 0; i < runs.length; i += 3) {
                ink[runs[i] - box.top()] += runs[i + 2] - runs[i + 1];
            }
        }
        int stroke = 0;
        for (int y = 0; y < ink.length; y++) {
            stroke = ink[y] > ink[stroke] ? y : stroke;
        }
        int above = 0;
        for (int y = 0; y < stroke - 0.22 * ink.length; y++) {
            above = Math.max(above, ink[y]);
        }
        int peak = ink[stroke];
        long strokeRows = Arrays.stream(ink).filter(row -> row > 0.75 * peak).count();
        return strokeRows < 0.25 * ink.length
                && stroke > 0.45 * ink.length
                && stroke < 0.85 * ink.length
                && ink[stroke] > 0.5 * box.width()
                && above < mostAbove * ink[stroke];
    }
}
