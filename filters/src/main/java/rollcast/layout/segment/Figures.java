package rollcast.layout.segment;

import java.util.ArrayList;
import java.util.List;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Mark.Blob;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.SpatialIndex;
import rollcast.picture.Box;

/** The parts of a sheet that are moved only as a whole: pictures, drawings, bars and text on its side. */
final class Figures {
    private static final double TALLEST_BODY_LETTER_MM = 9;
    private static final double TALLEST_LETTER_MM = 40;
    private static final double SHORTEST_BAR_MM = 4.5;
    private static final double WIDEST_BAR_SPACE_MM = 3;
    private static final int MIN_BARS = 12;

    // A fill is the inked share of a box, and an aspect is its width over its height.
    private static final double MIN_BAR_FILL = 0.7;
    private static final double MIN_PICTURE_FILL = 0.3;
    private static final double WIDEST_LETTER_ASPECT = 1.6;
    private static final double WIDEST_LOGO_ASPECT = 1.2;
    private static final double TALLEST_LINE_EM = 1.5;
    private static final double MIN_WORDS_ASPECT = 2.5;

    private final double dotsPerMm;
    private final List<Box> boxes = new ArrayList<>();
    private boolean hasBars;

    Figures(double dotsPerMm) {
        this.dotsPerMm = dotsPerMm;
    }

    /** Adds a figure. Figures that overlap are merged. */
    void add(Box box) {
        Box grown = box;
        for (int i = 0; i < boxes.size(); i++) {
            if (boxes.get(i).overlaps(grown)) {
                grown = grown.union(boxes.remove(i));
                i = -1;
            }
        }
        boxes.add(grown);
    }

    /** Adds a sideways word as a figure, with room for the short words before and after it, and for the next line. */
    void addSidewaysWord(Box word, Box sheet) {
        word.grown(word.width() / 4, word.width()).within(sheet).ifPresent(this::add);
    }

    /** Adds groups of bars as figures, so that an unreadable barcode stays in one piece, whichever way it lies. */
    void addBars(List<Blob> blobs) {
        List<Blob> bars = blobs.stream()
                .filter(blob -> length(blob.box()) >= SHORTEST_BAR_MM * dotsPerMm
                        && length(blob.box())
                                >= 2 * Math.min(blob.box().width(), blob.box().height()))
                .toList();
        SpatialIndex<Blob> all = new SpatialIndex<>(bars);
        int space = (int) (WIDEST_BAR_SPACE_MM * dotsPerMm);
        for (Blob bar : bars) {
            Box box = bar.box();
            boolean upright = box.height() > box.width();
            for (Blob other : all.in(upright ? box.grown(space, 0) : box.grown(0, space / 2))) {
                if (Math.abs(
                                upright
                                        ? box.top() - other.box().top()
                                        : box.left() - other.box().left())
                        <= 2) {
                    all.join(bar, other);
                }
            }
        }
        for (List<Blob> group : all.groups()) {
            // Bars that have run together are not solid, but still join the others.
            if (group.stream().filter(bar -> fill(bar) > MIN_BAR_FILL).count() >= MIN_BARS) {
                add(Boxed.bounds(group));
                hasBars = true;
            }
        }
    }

    List<Box> boxes() {
        return boxes;
    }

    boolean hasBars() {
        return hasBars;
    }

    boolean holds(Box box) {
        for (Box figure : boxes) {
            if (figure.contains(box)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the blob is too full of ink to be a grid or a frame. */
    boolean isPicture(Blob blob) {
        return isTall(blob.box()) && blob.box().width() > dotsPerMm && fill(blob) > MIN_PICTURE_FILL;
    }

    /** Whether a blob is too large, too wide or too hollow for even a headline's letter. */
    boolean isFigure(Blob blob, SpatialIndex<Blob> all) {
        Box box = blob.box();
        return isTall(box)
                && (box.height() > TALLEST_LETTER_MM * dotsPerMm
                        || box.width() > WIDEST_LETTER_ASPECT * box.height()
                        || all.in(box).stream()
                                        .filter(other -> box.contains(other.box()))
                                        .count()
                                > 2);
    }

    /**
     * Whether the phrase is a logo: a large shape with no letter beside it, or any large shape among text that has
     * glyphs.
     */
    boolean isLogo(Phrase phrase, boolean amongGlyphs) {
        return !phrase.hasGlyphs()
                && isTall(phrase.box())
                && (amongGlyphs
                        || phrase.box().width()
                                < WIDEST_LOGO_ASPECT * phrase.box().height()
                        || phrase.box().height() > TALLEST_LINE_EM * phrase.size());
    }

    static boolean looksLikeWords(Phrase phrase) {
        int marks =
                phrase.words().stream().mapToInt(word -> word.marks().size()).sum();
        return marks >= 4
                && phrase.box().width() > MIN_WORDS_ASPECT * phrase.box().height()
                && phrase.box().height() < TALLEST_LINE_EM * phrase.size();
    }

    /** The figures, grown so that none cuts through a phrase that lies mostly in it. */
    List<Box> covering(List<Phrase> text) {
        for (Phrase phrase : text) {
            Box box = phrase.box();
            if (!holds(box)
                    && boxes.stream()
                            .anyMatch(figure -> -2 * figure.gapAcross(box) > box.width()
                                    && -2 * figure.gapDown(box) > box.height())) {
                add(box);
            }
        }
        return boxes;
    }

    private boolean isTall(Box box) {
        return box.height() > TALLEST_BODY_LETTER_MM * dotsPerMm;
    }

    private static int length(Box box) {
        return Math.max(box.width(), box.height());
    }

    private static double fill(Blob blob) {
        return (double) blob.pixels() / blob.box().width() / blob.box().height();
    }
}
