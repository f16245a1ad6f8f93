package rollcast.layout.segment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import rollcast.layout.model.Blobs;
import rollcast.layout.model.Mark;
import rollcast.layout.model.Mark.Blob;
import rollcast.layout.model.Mark.Rule;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/**
 * Takes straight lines out of a blob, such as the grid of a table or the line under a word. A letter's stroke is never
 * one: a rule is far longer than a word's, or stands alone, and a vertical rule is tall or runs from rule to rule.
 */
public final class Rules {
    private static final double SHORTEST_HORIZONTAL_MM = 9;
    private static final double SHORTEST_AMONG_LETTERS_MM = 25;
    private static final double SHORTEST_VERTICAL_MM = 2.8;
    private static final double SHORTEST_FREE_VERTICAL_MM = 12;
    private static final double THICKEST_MM = 1.3;
    private static final double TALLEST_WORD_MM = 6;
    private static final double FULLEST_GRID = 0.5;
    private static final int CORNER_DOTS = 8;
    private static final int DOUBLE_LINE_GAP_DOTS = 2;
    private static final int LARGEST_CORNER_DOTS = 48;

    private static final double MIN_GRID_SPAN = 0.5;
    private static final double MAX_DRAWN_SHARE = 0.08;

    private static final double MIN_CLEAR_SIDES = 1.2;
    private static final double FULLEST_CORNER = 0.4;

    private Rules() {}

    static boolean mayHold(Blob blob, double dotsPerMm) {
        Box box = blob.box();
        return box.width() >= SHORTEST_AMONG_LETTERS_MM * dotsPerMm
                || (box.width() >= SHORTEST_HORIZONTAL_MM * dotsPerMm && box.height() <= THICKEST_MM * dotsPerMm)
                || (box.height() >= SHORTEST_FREE_VERTICAL_MM * dotsPerMm
                        && box.width() <= THICKEST_MM / 2 * dotsPerMm);
    }

    /** The blob as rules and whatever touched them; or as it is, if it is not mostly made of rules. */
    public static List<Mark> split(Blob blob, int paper, double dotsPerMm, GlyphWords glyphWords) {
        Box box = blob.box();
        int thickest = (int) Math.ceil(THICKEST_MM * dotsPerMm);
        List<Box> found = thin(merge(longRuns(blob, (int) (SHORTEST_HORIZONTAL_MM * dotsPerMm))), thickest);
        boolean bare = Math.min(box.width(), box.height()) <= thickest;
        if (!bare
                && (glyphWords.holds(box)
                        || blob.pixels() > FULLEST_GRID * box.width() * box.height()
                        || found.stream()
                                .allMatch(line -> line.width() < MIN_GRID_SPAN * box.width()
                                        && line.width() < SHORTEST_AMONG_LETTERS_MM * dotsPerMm))) {
            return List.of(blob);
        }
        Greymap before = new Greymap(box.width(), box.height());
        blob.paint(before, 0, 0);
        List<Box> lines = new ArrayList<>(found);
        lines.addAll(verticalRules(before, box, found, paper, dotsPerMm, glyphWords));
        lines.removeIf(line -> !standsClear(line.moved(-box.left(), -box.top()), before, paper));
        if (!bare && lines.size() == 1 && isSlanted(lines.get(0), blob)) {
            // The box of a scan's slanting underline holds full stops and the bottoms of letters too.
            return List.of(blob);
        }
        List<Box> across = found.stream().filter(lines::contains).toList();
        Greymap rest = before.part(before.bounds());
        lines.forEach(line -> rest.fill(line.moved(-box.left(), -box.top()), Greymap.WHITE));
        across.forEach(line -> repairStrokes(line.moved(-box.left(), -box.top()), before, rest, paper));
        // The axes of a chart are rules too, but its curve and its bars are no letters.
        double drawn = Blobs.on(rest, paper).stream()
                .map(Blob::box)
                .filter(each -> each.height() > TALLEST_WORD_MM * dotsPerMm
                        && !glyphWords.holds(each.moved(box.left(), box.top())))
                .mapToDouble(each -> (double) each.width() * each.height())
                .sum();
        // A low Arabic word is one long stroke too, but has letters on most of its length.
        boolean isWord = box.width() < SHORTEST_AMONG_LETTERS_MM * dotsPerMm
                && !across.isEmpty()
                && Blobs.on(rest, Greymap.WHITE / 2).stream()
                                .filter(each -> each.box().height() > 2)
                                .mapToInt(each -> each.box().width())
                                .sum()
                        > box.width() / 2;
        if (lines.isEmpty() || isWord || drawn > MAX_DRAWN_SHARE * box.width() * box.height()) {
            return List.of(blob);
        }
        List<Mark> marks = new ArrayList<>();
        lines.forEach(line -> marks.add(new Rule(weighed(line, blob.sheet()))));
        int[] runs = blob.runs();
        for (int i = 0; i < runs.length; i += 3) {
            Box run = Box.between(runs[i + 1], runs[i], runs[i + 2], runs[i] + 1);
            blob.sheet().paste(rest, run.moved(-box.left(), -box.top()), run.left(), run.top());
        }
        Blobs.leftOf(blob, paper).stream()
                .filter(each -> !isCorner(each, box, across.size() > 1) || glyphWords.holds(each.box()))
                .filter(each -> isDot(each)
                        || lines.stream().noneMatch(line -> line.grown(2, 2).contains(each.box())))
                .forEach(marks::add);
        return marks;
    }

    /**
     * Whether the blob is a full stop on an underline. That is black and compact, unlike the line's antialiased edge.
     */
    private static boolean isDot(Blob blob) {
        Box box = blob.box();
        return box.height() > 1
                && box.width() > 1
                && Math.max(box.width(), box.height()) <= 3 * Math.min(box.width(), box.height())
                && blob.sheet().tone(box.left() + box.width() / 2, box.top() + box.height() / 2) < Greymap.WHITE / 2;
    }

    private static boolean isSlanted(Box line, Blob blob) {
        return line.width() > line.height()
                && longRuns(blob, line.width() * 4 / 5).isEmpty();
    }

    /**
     * Whether the line has paper along its sides, as a rule does. Among letters on a tint that was not removed, nothing
     * has.
     */
    private static boolean standsClear(Box line, Greymap picture, int paper) {
        boolean across = line.width() >= line.height();
        int clear = 0;
        for (int along = 0; along < Math.max(line.width(), line.height()); along++) {
            for (int aside : new int[] {-2, Math.min(line.width(), line.height()) + 1}) {
                int x = line.left() + (across ? along : aside);
                int y = line.top() + (across ? aside : along);
                boolean inside = x >= 0 && y >= 0 && x < picture.width() && y < picture.height();
                clear += !inside || picture.tone(x, y) >= paper ? 1 : 0;
            }
        }
        return clear > MIN_CLEAR_SIDES * Math.max(line.width(), line.height());
    }

    private static List<Box> verticalRules(
            Greymap picture, Box box, List<Box> across, int paper, double dotsPerMm, GlyphWords glyphWords) {
        List<Box> columns = longColumns(picture, (int) (SHORTEST_VERTICAL_MM * dotsPerMm), paper);
        columns.removeIf(turned -> {
            Box verticalRule = upright(turned, box);
            return verticalRule.height() < SHORTEST_FREE_VERTICAL_MM * dotsPerMm
                    && (across.stream()
                                            .filter(line -> line.grown(2, 0).overlaps(verticalRule))
                                            .count()
                                    < 2
                            || glyphWords.holds(verticalRule.grown(2, 0)));
        });
        return thin(merge(columns), (int) Math.ceil(THICKEST_MM * dotsPerMm)).stream()
                .map(turned -> upright(turned, box))
                .toList();
    }

    private static Box upright(Box turned, Box origin) {
        return new Box(
                origin.left() + turned.top(),
                origin.top() + turned.left(),
                /* width= */ turned.height(),
                /* height= */ turned.width());
    }

    /** Puts back the strokes that cross a line, such as the descenders of underlined letters. */
    private static void repairStrokes(Box line, Greymap before, Greymap rest, int paper) {
        if (line.top() > 0 && line.bottom() < rest.height()) {
            for (int x = line.left(); x < line.right(); x++) {
                if (rest.tone(x, line.top() - 1) < paper && rest.tone(x, line.bottom()) < paper) {
                    rest.paste(before, new Box(x, line.top(), 1, line.height()), x, line.top());
                }
            }
        }
    }

    /** Whether the part is the rounded corner of a frame. It is removed with the frame, which is redrawn. */
    private static boolean isCorner(Blob part, Box whole, boolean framed) {
        Box box = part.box();

        return framed
                && Math.max(box.width(), box.height()) <= LARGEST_CORNER_DOTS
                && part.pixels() < FULLEST_CORNER * box.width() * box.height() + CORNER_DOTS
                && Math.min(box.left() - whole.left(), whole.right() - box.right()) <= CORNER_DOTS
                && Math.min(box.top() - whole.top(), whole.bottom() - box.bottom()) <= CORNER_DOTS;
    }

    /** The line with its real thickness. An antialiased line covers one row more than its ink would fill. */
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

    private static List<Box> longRuns(Blob blob, int shortest) {
        List<Box> found = new ArrayList<>();
        int[] runs = blob.runs();
        for (int i = 0; i < runs.length; i += 3) {
            if (runs[i + 2] - runs[i + 1] >= shortest) {
                found.add(Box.between(runs[i + 1], runs[i], runs[i + 2], runs[i] + 1));
            }
        }
        return found;
    }

    /** The long vertical runs of ink, with x and y swapped. */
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

    /** Joins runs in neighbouring rows, and the halves of a double line. They come from the top. */
    private static List<Box> merge(List<Box> runs) {
        List<Box> done = new ArrayList<>();
        List<Box> open = new ArrayList<>();
        for (Box run : runs) {
            Box joined = run;
            for (var each = open.iterator(); each.hasNext(); ) {
                Box above = each.next();
                if (above.bottom() + DOUBLE_LINE_GAP_DOTS < run.top()) {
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
