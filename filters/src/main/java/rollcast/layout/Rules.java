package rollcast.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import rollcast.layout.Mark.Blot;
import rollcast.layout.Mark.Rule;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** Takes straight lines out of a blot, such as the grid of a table or the line under a word. */
final class Rules {
    private static final double SHORTEST_ACROSS_MM = 9;
    private static final double SHORTEST_ALONG_MM = 2.8;
    private static final double THICKEST_MM = 1.3;
    private static final double TALLEST_WORD_MM = 6;
    private static final int CORNER_DOTS = 8;

    private Rules() {}

    /** The blot as rules and whatever touched them; or nothing, if it is not mostly made of rules. */
    static Optional<List<Mark>> split(Blot blot, int paper, double dotsPerMm) {
        Box box = blot.box();
        int thickest = (int) Math.ceil(THICKEST_MM * dotsPerMm);
        boolean tall = box.height() > TALLEST_WORD_MM * dotsPerMm;
        boolean upright = tall && box.width() <= 4 && box.height() > 2 * TALLEST_WORD_MM * dotsPerMm;
        if (box.width() < SHORTEST_ACROSS_MM * dotsPerMm && !upright) {
            return Optional.empty();
        }
        List<Box> across = thin(merge(longRuns(blot, (int) (SHORTEST_ACROSS_MM * dotsPerMm))), thickest);
        if (across.isEmpty() && !upright) {
            return Optional.empty();
        }
        Greymap rest = new Greymap(box.width(), box.height());
        blot.paint(rest, 0, 0);
        List<Box> lines = new ArrayList<>(across);
        if (across.size() > 1 || tall) {
            for (Box turned : thin(merge(longColumns(rest, (int) (SHORTEST_ALONG_MM * dotsPerMm), paper)), thickest)) {
                lines.add(new Box(
                        box.left() + turned.top(),
                        box.top() + turned.left(),
                        /* width= */ turned.height(),
                        /* height= */ turned.width()));
            }
        }
        lines.forEach(line -> rest.fill(line.moved(-box.left(), -box.top()), Greymap.WHITE));
        List<Blot> left = Blots.on(rest, paper);
        // The axes of a chart are rules too, but its curve is no letter.
        if (left.stream().anyMatch(each -> each.box().height() > TALLEST_WORD_MM * dotsPerMm)) {
            return Optional.empty();
        }
        List<Mark> marks = new ArrayList<>();
        lines.forEach(line -> marks.add(new Rule(weighed(line, blot.sheet()))));
        lines.forEach(line -> blot.sheet().fill(line, Greymap.WHITE));
        Blots.leftOf(blot, paper).stream()
                .filter(each -> !isCorner(each, box, across.size() > 1))
                .forEach(marks::add);
        return Optional.of(marks);
    }

    /** The rounded corner of a frame goes with the frame, which is drawn anew. */
    private static boolean isCorner(Blot part, Box whole, boolean framed) {
        Box box = part.box();

        return framed
                && Math.min(box.left() - whole.left(), whole.right() - box.right()) <= CORNER_DOTS
                && Math.min(box.top() - whole.top(), whole.bottom() - box.bottom()) <= CORNER_DOTS;
    }

    /** A smoothed line covers a row more than it has ink for. */
    private static Box weighed(Box line, Greymap sheet) {
        int ink = 0;
        boolean across = line.width() >= line.height();
        for (int i = 0; i < Math.min(line.width(), line.height()); i++) {
            ink += Greymap.WHITE
                    - (across
                            ? sheet.tone(line.left() + line.width() / 2, line.top() + i)
                            : sheet.tone(line.left() + i, line.top() + line.height() / 2));
        }
        int thickness = Math.max(1, Math.round(ink / 255f));
        return across
                ? new Box(line.left(), line.top(), line.width(), thickness)
                : new Box(line.left(), line.top(), thickness, line.height());
    }

    private static List<Box> longRuns(Blot blot, int shortest) {
        List<Box> found = new ArrayList<>();
        int[] runs = blot.runs();
        for (int i = 0; i < runs.length; i += 3) {
            if (runs[i + 2] - runs[i + 1] >= shortest) {
                found.add(Box.between(runs[i + 1], runs[i], runs[i + 2], runs[i] + 1));
            }
        }
        return found;
    }

    /** With x and y swapped. */
    private static List<Box> longColumns(Greymap picture, int shortest, int paper) {
        List<Box> found = new ArrayList<>();
        int[] starts = new int[picture.width()];
        for (int y = 0; y <= picture.height(); y++) {
            for (int x = 0; x < starts.length; x++) {
                if (y == picture.height() || picture.tone(x, y) >= paper) {
                    if (y - starts[x] >= shortest) {
                        found.add(new Box(starts[x], x, y - starts[x], 1));
                    }
                    starts[x] = y + 1;
                }
            }
        }
        found.sort(Comparator.comparingInt(Box::top));
        return found;
    }

    /** Joins runs in neighbouring rows. They come from the top. */
    private static List<Box> merge(List<Box> runs) {
        List<Box> done = new ArrayList<>();
        List<Box> open = new ArrayList<>();
        for (Box run : runs) {
            Box joined = run;
            for (var each = open.iterator(); each.hasNext(); ) {
                Box above = each.next();
                if (above.bottom() < run.top()) {
                    done.add(above);
                    each.remove();
                } else if (above.left() < run.right() && run.left() < above.right()) {
                    joined = joined.union(above);
                    each.remove();
                }
            }
            open.add(joined);
        }
        done.addAll(open);
        return done;
    }

    private static List<Box> thin(List<Box> lines, int thickest) {
        return lines.stream().filter(line -> line.height() <= thickest).toList();
    }
}
