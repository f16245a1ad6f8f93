package rollcast.layout.sideways;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import rollcast.layout.model.Mark.Rule;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.PageArea.TextRow;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Sizes;
import rollcast.picture.Box;

/** Divides the sections of an area into slices: the runs of rows that a sideways piece must not cut through. */
final class Slicer {
    /** The widest sidebar, as a share of the section's width. */
    private static final double WIDEST_SIDEBAR = 0.125;

    private static final int DUST_DOTS = 3;
    private static final int MIN_LINES_TO_CUT = 5;

    /** A figure is cut only if its text would otherwise fall below the size that is legible. */
    private static final double OVERSIZE = Sizes.MIN_PT / Sizes.LEGIBLE_PT;

    private static final double TAIL_OVERLAP_EM = 0.12;
    private static final double RULE_MARGIN_EM = 0.5;

    private final PageArea area;
    private final Box box;
    private final double em;
    private final double least;
    private final int dots;
    private final List<Box> slices = new ArrayList<>();
    private final BitSet sectionStarts = new BitSet();

    /**
     * Slices the sections.
     *
     * @param area all the sections together
     * @param least the smallest scale at which it may print
     */
    Slicer(PageArea area, List<PageArea> sections, double em, double least, int dots) {
        this.area = area;
        this.box = area.box().grown(1, 1);
        this.em = em;
        this.least = least;
        this.dots = dots;
        for (PageArea section : sections) {
            sectionStarts.set(slices.size());
            slice(section);
        }
        sectionStarts.set(slices.size());
    }

    /** The slices, from the top. */
    List<Box> slices() {
        return slices;
    }

    /** The index of each section's first slice, and the number of slices. */
    BitSet sectionStarts() {
        return sectionStarts;
    }

    /**
     * Cuts where nothing crosses, preferably at a rule. A figure too tall for the head may be cut between the lines in
     * it or beside it.
     */
    private void slice(PageArea section) {
        Box own = section.box().grown(1, 1);
        List<Phrase> whole = new ArrayList<>();
        for (Phrase phrase : section.phrases()) {
            boolean opens = Math.min(phrase.box().width(), phrase.box().height()) * least > OVERSIZE * dots
                    && phrase.inset().size() >= MIN_LINES_TO_CUT;
            boolean isSidebar = !phrase.isText()
                    && phrase.box().width() < WIDEST_SIDEBAR * own.width()
                    && phrase.box().height() * least > dots - Sideways.SPARE_DOTS
                    && section.phrases().size() > MIN_LINES_TO_CUT;
            whole.addAll(opens || isSidebar ? phrase.inset() : List.of(phrase));
        }
        if (whole.size() > MIN_LINES_TO_CUT) {
            whole.removeIf(phrase -> !phrase.hasGlyphs()
                    && Math.max(phrase.box().width(), phrase.box().height()) <= DUST_DOTS);
        }
        List<Box> lines = withLoneRules(new PageArea(whole, List.of()).textRows(), section);
        int blank = (int) (Sideways.WIDEST_BLANK_EM * em);
        int top = slices.isEmpty()
                ? own.top()
                : Math.max(slices.get(slices.size() - 1).bottom(), own.top() - (int) em);
        int inked = top;
        for (int i = 0; i < lines.size(); i++) {
            inked = Math.max(inked, lines.get(i).bottom());
            boolean isLast = i + 1 == lines.size();
            int next =
                    isLast ? Math.max(top + 1, own.bottom()) : lines.get(i + 1).top();
            // The descenders of tight lines overlap a little.
            if (isLast || inked - next < TAIL_OVERLAP_EM * em) {
                int cut = isLast ? next : Math.max(top + 1, cutBetween(inked, next));
                boolean isEmptyFrame = next - inked > 2 * blank && !hasFigureAt(section, inked + blank);
                slices.add(Box.between(box.left(), top, box.right(), isEmptyFrame ? inked + blank : cut));
                top = isEmptyFrame ? next - blank : cut;
            }
        }
    }

    /** The text rows and the rules that are far from any, from the top. Only the sides of frames lie between them. */
    private List<Box> withLoneRules(List<TextRow> textRows, PageArea section) {
        List<Box> lines = new ArrayList<>(textRows.stream().map(TextRow::box).toList());
        for (Rule rule : section.rules()) {
            if (rule.isHorizontal()
                    && textRows.stream()
                            .allMatch(textRow -> textRow.box().gapDown(rule.box())
                                    > (Sideways.WIDEST_BLANK_EM - RULE_MARGIN_EM) * em)) {
                lines.add(rule.box());
            }
        }
        lines.sort(Comparator.comparingInt(Box::top));
        return lines;
    }

    private static boolean hasFigureAt(PageArea section, int row) {
        return section.phrases().stream()
                .anyMatch(phrase ->
                        phrase.box().top() <= row && row < phrase.box().bottom());
    }

    private int cutBetween(int top, int bottom) {
        return area.rules().stream()
                .filter(rule -> rule.isHorizontal()
                        && rule.box().top() >= top - 1
                        && rule.box().bottom() <= bottom)
                .mapToInt(rule -> Math.min(bottom, rule.box().bottom() + 1))
                .findFirst()
                .orElse((top + bottom) / 2);
    }
}
