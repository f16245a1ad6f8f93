package rollcast.layout.segment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Direction;
import rollcast.layout.model.Mark.Blob;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.SpatialIndex;
import rollcast.layout.model.Typography;
import rollcast.layout.model.Word;
import rollcast.picture.Box;

/** Converts leaders (rows of dots or dashes) to rules, which may be made shorter. */
final class Leaders {
    private static final int MIN_DASHES = 10;
    private static final double SHORTEST_MM = 15;
    private static final double THICKEST_MM = 0.9;
    private static final double SOLID = 0.9;
    private static final double LARGEST_DOT_MM = 1.4;
    private static final double ROUND = 0.7;
    private static final double THICKEST_DITHERED_MM = 0.7;
    private static final double WIDEST_GAP_MM = 3.2;
    private static final double LONGEST_DASH_MM = 25;

    private static final int MIN_DOTTED_ASPECT = 60;
    private static final Pattern TYPED_LINE =
            Pattern.compile("[-._=~*\\u00B7\\u2026\\u2013\\u2014\\u2500\\u2550 ]{20,}");

    private Leaders() {}

    /** Adds a rule for each typed leader that shows, and returns the blobs that are left. */
    static List<Blob> liftTyped(List<Blob> blobs, GlyphWords glyphWords, List<Rule> rules) {
        List<Word> leaders = glyphWords.leaders();
        SpatialIndex<Blob> all = new SpatialIndex<>(leaders.isEmpty() ? List.of() : blobs);
        Set<Blob> dots = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Word leader : leaders) {
            int reach = (int) Math.ceil(Typography.SHORTEST_LETTER_EM * leader.size());
            Box row = new Box(
                    leader.box().left() - 1,
                    leader.baseline() - reach,
                    leader.box().width() + 2,
                    2 * reach);
            // A form's answer is typed over its dots, and keeps its own points and commas.
            List<Blob> own = all.in(row).stream()
                    .filter(dot -> row.contains(dot.box()) && !glyphWords.holds(dot.box()))
                    .toList();
            if (dots.addAll(own)) {
                rules.add(new Rule(new Box(row.left() + reach, leader.baseline() - 1, row.width() - 2 * reach, 1)));
            }
        }
        return blobs.stream().filter(blob -> !dots.contains(blob)).toList();
    }

    /** Adds the rules, and returns the blobs that are left. */
    static List<Blob> lift(List<Blob> blobs, List<Rule> rules, double dotsPerMm) {
        SpatialIndex<Blob> all = new SpatialIndex<>(blobs);
        for (Blob blob : blobs) {
            Box box = blob.box();
            boolean isHeavyDash = box.height() <= 2 * THICKEST_MM * dotsPerMm
                    && box.width() >= 2 * box.height()
                    && blob.pixels() > SOLID * box.width() * box.height();
            boolean isHeavyDot = box.height() <= LARGEST_DOT_MM * dotsPerMm
                    && Math.abs(box.width() - box.height()) <= 1
                    && blob.pixels() > ROUND * box.width() * box.height()
                    && blob.crossings() <= box.width();
            if (isHeavyDash
                    || isHeavyDot
                    || (box.height() <= THICKEST_MM * dotsPerMm && box.width() >= box.height() - 1)) {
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
            if (row.size() < MIN_DASHES || Boxed.bounds(row).width() < SHORTEST_MM * dotsPerMm) {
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

    /** Whether a phrase is really a line: typed with punctuation, dotted, or dithered by the client. */
    static boolean isLine(Phrase phrase, double dotsPerMm) {
        Box box = phrase.box();
        if (box.width() <= LONGEST_DASH_MM * dotsPerMm) {
            return false;
        }
        if (phrase.hasGlyphs()) {
            return TYPED_LINE.matcher(phrase.text()).matches();
        }
        boolean isDotted = phrase.words().stream()
                        .flatMap(word -> word.marks().stream())
                        .allMatch(dot -> dot.box().height() <= THICKEST_MM * dotsPerMm)
                && box.width() > MIN_DOTTED_ASPECT * box.height();
        return isDotted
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
