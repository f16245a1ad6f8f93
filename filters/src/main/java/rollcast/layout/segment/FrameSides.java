package rollcast.layout.segment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Mark.Blob;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.SpatialIndex;
import rollcast.picture.Box;

/**
 * Converts the short, dashed or rounded sides of a small frame to rules. They would otherwise be mistaken for words.
 */
final class FrameSides {
    private static final double MAX_HEIGHT_MM = 25;
    private static final double MIN_HEIGHT_MM = 2.8;
    private static final double MIN_WIDTH_MM = 9;
    private static final int STUB_DOTS = 3;

    /** A side lies this near to the ends of its rules, and has no longer gaps. */
    private static final double NEAR_MM = 0.8;

    private final List<Blob> blobs;
    private final SpatialIndex<Blob> index;
    private final int near;
    private final double dotsPerMm;

    private FrameSides(List<Blob> blobs, double dotsPerMm) {
        this.blobs = new ArrayList<>(blobs);
        this.index = new SpatialIndex<>(blobs);
        this.near = (int) (NEAR_MM * dotsPerMm);
        this.dotsPerMm = dotsPerMm;
    }

    /**
     * Adds the rules, and returns the blobs that are left.
     *
     * @param blobs those that no glyph accounts for
     * @param amongGlyphs whether glyphs account for most of the page's letters
     */
    static List<Blob> lift(
            List<Blob> blobs, List<Rule> rules, GlyphWords glyphWords, boolean amongGlyphs, double dotsPerMm) {
        FrameSides sides = new FrameSides(blobs, dotsPerMm);
        List<Rule> across = rules.stream().filter(Rule::isHorizontal).toList();
        SpatialIndex<Rule> index = new SpatialIndex<>(across);
        for (Rule top : across) {
            for (int x : new int[] {top.box().left(), top.box().right()}) {
                sides.sideUnder(top.box(), x, index).ifPresent(rules::add);
            }
        }
        for (Blob blob : List.copyOf(sides.blobs)) {
            Box box = blob.box();
            if (amongGlyphs
                    && sides.isStub(box, index)
                    && (box.width() <= STUB_DOTS
                            || glyphWords.in(box.grown(2 * sides.near, 0)).isEmpty())) {
                sides.blobs.remove(blob);
            } else if (amongGlyphs && sides.isDivider(blob)) {
                sides.blobs.remove(blob);
                rules.add(new Rule(new Box(box.left() + box.width() / 2, box.top(), 1, box.height())));
            } else if (sides.isOutline(blob) && !glyphWords.in(box).isEmpty()) {
                sides.blobs.remove(blob);
                rules.addAll(Rule.around(box));
            }
        }
        return sides.blobs;
    }

    /**
     * The side that runs from the end of a rule down to the next rule that ends there too, if marks run all the way.
     */
    private Optional<Rule> sideUnder(Box top, int x, SpatialIndex<Rule> rules) {
        Box reach = Box.between(
                x - near,
                top.top() + (int) (MIN_HEIGHT_MM * dotsPerMm),
                x + near,
                top.top() + (int) (MAX_HEIGHT_MM * dotsPerMm));
        return rules.in(reach).stream()
                .map(Rule::box)
                .min(Comparator.comparingInt(Box::top))
                .filter(foot -> Math.min(Math.abs(foot.left() - x), Math.abs(foot.right() - x)) <= near)
                .flatMap(foot -> side(Box.between(x - near, top.top(), x + near, foot.bottom())));
    }

    private Optional<Rule> side(Box corridor) {
        List<Blob> pieces = index.in(corridor).stream()
                .filter(piece -> corridor.grown(near, 2).contains(piece.box()))
                .sorted(Boxed.FROM_THE_TOP)
                .toList();
        int reached = corridor.top();
        for (Blob piece : pieces) {
            reached = piece.box().top() - reached <= near
                    ? Math.max(reached, piece.box().bottom())
                    : reached;
        }
        if (corridor.bottom() - reached > near || !blobs.removeAll(pieces)) {
            return Optional.empty();
        }
        Box all = Boxed.bounds(pieces);
        return Optional.of(new Rule(new Box(all.left() + all.width() / 2, corridor.top(), 1, corridor.height())));
    }

    /** Whether a lone speck or stub is only what is left of a rule. It would be taken for a word. */
    private boolean isStub(Box blob, SpatialIndex<Rule> rules) {
        return Math.min(blob.width(), blob.height()) <= STUB_DOTS
                && blob.height() < MIN_HEIGHT_MM * dotsPerMm
                && !rules.in(blob.grown(near, STUB_DOTS)).isEmpty()
                && index.in(blob.grown(2 * near, near)).size() == 1;
    }

    /**
     * Whether the blob is a lone, thin, upright line. The letter of a logo and the bar of a barcode have neighbours.
     */
    private boolean isDivider(Blob blob) {
        Box box = blob.box();
        return box.width() < near
                && box.height() >= MIN_HEIGHT_MM * dotsPerMm
                && index.in(box.grown(3 * near, -near)).size() == 1;
    }

    /** Whether all of a wide blob lies along the edges of its box. A ring around a chosen word does not. */
    private boolean isOutline(Blob blob) {
        Box box = blob.box();
        if (box.width() < MIN_WIDTH_MM * dotsPerMm
                || box.height() < MIN_HEIGHT_MM * dotsPerMm
                || blob.pixels() < 2 * box.width()) {
            return false;
        }
        Box inside = box.grown(-near, -near);
        int[] runs = blob.runs();
        for (int i = 0; i < runs.length; i += 3) {
            if (inside.overlaps(Box.between(runs[i + 1], runs[i], runs[i + 2], runs[i] + 1))) {
                return false;
            }
        }
        return true;
    }
}
