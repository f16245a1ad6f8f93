package rollcast.layout.segment;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Direction;
import rollcast.layout.model.Mark.Blob;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.SpatialIndex;
import rollcast.picture.Box;

/** Converts leaders (rows of dots or dashes) to rules, which may be made shorter. */
final class Leaders {
    private static final int FEWEST_DASHES = 10;
    private static final double SHORTEST_MM = 15;
    private static final double THICKEST_MM = 0.9;
    private static final double SOLID = 0.9;
    private static final double THICKEST_DITHERED_MM = 0.7;
    private static final double WIDEST_GAP_MM = 3.2;
    private static final double LONGEST_DASH_MM = 25;
    private static final double THICKEST_BAR_MM = 3;
    private static final int BAR_LENGTH_IN_HEIGHTS = 30;
    private static final Pattern TYPED_LINE =
            Pattern.compile("[-._=~*\\u00B7\\u2026\\u2013\\u2014\\u2500\\u2550 ]{20,}");

    private Leaders() {}

    /** Adds the rules, and returns the blobs that are left. */
    static List<Blob> lift(List<Blob> blobs, List<Rule> rules, double dotsPerMm) {
        SpatialIndex<Blob> all = new SpatialIndex<>(blobs);
        for (Blob blob : blobs) {
            Box box = blob.box();
            boolean isHeavyDash = box.height() <= 2 * THICKEST_MM * dotsPerMm
                    && box.width() >= 2 * box.height()
                    && blob.pixels() > SOLID * box.width() * box.height();
            if (isHeavyDash || (box.height() <= THICKEST_MM * dotsPerMm && box.width() >= box.height() - 1)) {
                // The very next thing must be a dash too: a letter above or below the row ends it.
                Box ahead = new Box(
                        box.right(),
                        box.top(),
                        Math.max((int) (WIDEST_GAP_MM * dotsPerMm), isHeavyDash ? 2 * box.width() : 0),
                        box.height());
                all.in(ahead.grown(0, box.height())).stream()
                        .min(Boxed.FROM_THE_LEFT)
                        .filter(next -> isAlike(box, next.box()))
                        .ifPresent(next -> all.join(blob, next));
            }
        }
        List<Blob> left = new ArrayList<>();
        List<List<Blob>> lines = new ArrayList<>();
        for (List<Blob> row : all.groups()) {
            if (row.size() < FEWEST_DASHES || Boxed.bounds(row).width() < SHORTEST_MM * dotsPerMm) {
                left.addAll(row);
                continue;
            }
            row.sort(Boxed.FROM_THE_LEFT);
            // A dot or a dash next to a digit may be its decimal point or its minus sign.
            for (int end : new int[] {row.size() - 1, 0}) {
                Box box = row.get(end).box();
                if (all.in(box.grown((int) dotsPerMm, 0)).stream()
                        .anyMatch(near -> near.box().height() > 2 * box.height() + 2)) {
                    left.add(row.remove(end));
                }
            }
            lines.add(row);
        }
        for (List<Blob> row : lines) {
            takeInStrayDashes(row, left, all, dotsPerMm);
            Box box = Boxed.bounds(row);
            rules.add(new Rule(new Box(box.left(), box.top() + box.height() / 2, box.width(), 1)));
        }
        return left;
    }

    /**
     * Adds stray dashes to the row. A descender breaks a dashed line, and may leave a piece too short to be a line by
     * itself.
     */
    private static void takeInStrayDashes(List<Blob> row, List<Blob> left, SpatialIndex<Blob> all, double dotsPerMm) {
        Box dash = row.get(row.size() / 2).box();
        for (int known = 0; dash.width() >= 2 * dash.height() && known < row.size(); ) {
            known = row.size();
            for (Blob blob : all.in(Boxed.bounds(row).grown((int) (2 * WIDEST_GAP_MM * dotsPerMm), 0))) {
                boolean isSign = all.in(blob.box().grown((int) dotsPerMm, 0)).stream()
                        .anyMatch(near ->
                                near.box().top() < dash.top() - 2 && near.box().bottom() > dash.bottom() + 2);
                if (!isSign && isAlike(dash, blob.box()) && left.remove(blob)) {
                    row.add(blob);
                }
            }
        }
    }

    /** Whether a phrase is really a line: typed with punctuation, dithered by the client, or a plain bar. */
    static boolean isLine(Phrase phrase, double dotsPerMm) {
        Box box = phrase.box();
        if (box.width() <= LONGEST_DASH_MM * dotsPerMm) {
            return false;
        }
        if (phrase.hasGlyphs()) {
            return TYPED_LINE.matcher(phrase.text()).matches();
        }
        boolean isBar = phrase.words().size() == 1
                && phrase.words().get(0).marks().size() == 1
                && box.height() <= THICKEST_BAR_MM * dotsPerMm
                && box.width() > BAR_LENGTH_IN_HEIGHTS * box.height();
        boolean isDotted = phrase.words().stream()
                        .flatMap(word -> word.marks().stream())
                        .allMatch(dot -> dot.box().height() <= THICKEST_MM * dotsPerMm)
                && box.width() > 2 * BAR_LENGTH_IN_HEIGHTS * box.height();
        return isBar
                || isDotted
                || (box.height() <= THICKEST_DITHERED_MM * dotsPerMm
                        && Phrase.direction(List.of(phrase)) == Direction.UNKNOWN);
    }

    private static boolean isAlike(Box one, Box other) {
        return Math.abs(one.top() - other.top()) <= 1
                && Math.abs(one.bottom() - other.bottom()) <= 1
                && (Math.abs(one.width() - other.width()) <= 2 || areDashes(one, other));
    }

    /**
     * Whether two marks are dashes of one line. Where the borders of two cells meet, a dash is cut short or two run
     * together.
     */
    private static boolean areDashes(Box one, Box other) {
        int shorter = Math.min(one.width(), other.width());
        return shorter > one.height() && Math.max(one.width(), other.width()) <= 3 * shorter;
    }
}
