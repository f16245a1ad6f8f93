package rollcast.layout.segment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import rollcast.document.Region;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Mark;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.PageArea.TextRow;
import rollcast.layout.model.Phrase;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** Separates the content of a page's margins, so that it does not decide the scale of the body. */
public final class Margins {
    /** A browser prints its header and footer in a margin of this height. */
    private static final double MARGIN_MM = 20;

    private static final double CLEAR_OF_BODY_MM = 2.5;
    private static final double FOLD_MARKS_MM = 12;
    private static final double WIDEST_SHADOW_MM = 2.5;

    /** The smallest inked share of a stripe's length. The spaces of a line of text leave more of it blank. */
    private static final double MIN_INKED_IN_STRIPE = 0.97;

    private static final double CLEAR_OF_PAGE_NUMBER_EM = 8;
    private static final int MANY_PHRASES = 20;
    private static final int FRINGE_DOTS = 3;
    private static final int SAME_TONE = 16;

    private static final double NEARLY_AS_WIDE = 0.9;

    private Margins() {}

    public static PageArea body(List<PageArea> parts) {
        return parts.stream()
                .max(Comparator.comparingInt(part -> part.phrases().size()))
                .orElseThrow();
    }

    /** The body and the content of its margins, as separate parts. A note that runs up the side comes last. */
    public static List<PageArea> parts(PageAnalysis analysis) {
        PageArea all = withoutEdgeShapes(withoutFoldMarks(analysis), analysis);
        List<Phrase> notes =
                all.phrases().stream().filter(each -> runsUpTheSide(each, all)).toList();
        List<Phrase> pageNumbers = all.phrases().stream()
                .filter(each -> isPageNumber(each, analysis))
                .toList();
        List<PageArea> parts = new ArrayList<>(headerBodyAndFooter(
                new PageArea(
                        all.phrases().stream()
                                .filter(each -> !notes.contains(each) && !pageNumbers.contains(each))
                                .toList(),
                        all.rules()),
                analysis));
        pageNumbers.forEach(number -> parts.add(new PageArea(List.of(number), List.of())));
        notes.stream()
                .filter(note -> !isOrnament(note, analysis.grid().dotMm()))
                .forEach(note -> parts.add(new PageArea(List.of(note), List.of())));
        return parts;
    }

    /**
     * The page without a letter's fold marks, the short lines at its left edge. They would be mistaken for the cells of
     * a column.
     */
    private static PageArea withoutFoldMarks(PageAnalysis analysis) {
        PageArea page = analysis.area();
        double dotMm = analysis.grid().dotMm();
        Predicate<Boxed> isMark = mark -> mark.box().right() * dotMm < FOLD_MARKS_MM
                && mark.box().height() <= FRINGE_DOTS
                && mark.box().width() > 2 * FRINGE_DOTS;
        List<Phrase> rest = page.phrases().stream()
                .filter(phrase -> phrase.hasGlyphs() || !isMark.test(phrase))
                .toList();
        // On a page with narrow margins, such a line may be a dash or a minus.
        return Boxed.bounds(rest).left() * dotMm < FOLD_MARKS_MM + CLEAR_OF_BODY_MM
                ? page
                : new PageArea(
                        rest, page.rules().stream().filter(isMark.negate()).toList());
    }

    /** The page without plain shapes that run off its edge, if it is a page of text. */
    private static PageArea withoutEdgeShapes(PageArea page, PageAnalysis analysis) {
        Region whole = PageImage.whole(analysis.page());
        Box inner = analysis.grid().box(whole, whole).grown(-FRINGE_DOTS, -FRINGE_DOTS);
        List<Phrase> rest = page.phrases().stream()
                .filter(phrase -> inner.contains(phrase.box())
                        || !phrase.inset().isEmpty()
                        || !(phrase.words().get(0).marks().get(0) instanceof Mark.Figure figure
                                && Decoration.isPlainShape(figure.picture())))
                .toList();
        return rest.size() > MANY_PHRASES ? new PageArea(rest, page.rules()) : page;
    }

    /** Whether something tall and thin has text beside it on one side only, or lies outside all of the text. */
    private static boolean runsUpTheSide(Phrase phrase, PageArea page) {
        Box box = phrase.box();
        if (box.height() <= 8 * box.width()) {
            return false;
        }
        List<Phrase> text = page.phrases().stream().filter(Phrase::isText).toList();
        List<Phrase> beside =
                text.stream().filter(each -> each.box().gapDown(box) < 0).toList();
        return !text.isEmpty()
                && (box.gapAcross(Boxed.bounds(text)) > 0
                        || (!phrase.isText()
                                && beside.size() > MANY_PHRASES
                                && box.gapAcross(Boxed.bounds(beside)) > -FRINGE_DOTS));
    }

    /**
     * Whether the phrase is a page number, and no amount: a small whole number alone in the last line of the bottom
     * margin.
     */
    private static boolean isPageNumber(Phrase phrase, PageAnalysis analysis) {
        Box box = phrase.box();
        int clear = (int) (CLEAR_OF_PAGE_NUMBER_EM * phrase.size());
        List<Phrase> all = analysis.area().phrases();
        return box.top() * analysis.grid().dotMm() > analysis.page().heightMm() - 1.5 * MARGIN_MM
                && (phrase.hasGlyphs()
                        ? phrase.text().matches("\\d{1,2}")
                        : phrase.isNumber() && box.width() < 1.5 * phrase.size())
                && all.size() > MANY_PHRASES
                && all.stream()
                        .allMatch(other -> other.equals(phrase)
                                || (other.box().top() < box.bottom()
                                        && !other.box().overlaps(box.grown(clear, clear))));
    }

    /** The page; or its parts, if a browser's header or footer is wider than the body and would decide the scale. */
    private static List<PageArea> headerBodyAndFooter(PageArea page, PageAnalysis analysis) {
        List<TextRow> textRows = page.textRows();
        double dotMm = analysis.grid().dotMm();
        int last = textRows.size() - 1;
        if (last < 2) {
            return List.of(page);
        }
        boolean header = textRows.get(0).box().bottom() * dotMm < MARGIN_MM
                && standsApart(textRows.get(0), textRows.get(1), dotMm);
        boolean footer =
                textRows.get(last).box().top() * dotMm > analysis.page().heightMm() - MARGIN_MM
                        && standsApart(textRows.get(last), textRows.get(last - 1), dotMm);
        List<Phrase> body = new ArrayList<>();
        textRows.subList(header ? 1 : 0, footer ? last : last + 1).forEach(textRow -> body.addAll(textRow.phrases()));
        List<PageArea> parts = new ArrayList<>(List.of(new PageArea(body, page.rules())));
        Box box = parts.get(0).box();
        if (box.width() > NEARLY_AS_WIDE * page.box().width()) {
            return List.of(page);
        }
        if (header) {
            parts.add(0, new PageArea(textRows.get(0).phrases(), List.of()));
        }
        if (footer) {
            parts.add(new PageArea(textRows.get(last).phrases(), List.of()));
        }
        return parts;
    }

    private static boolean standsApart(TextRow margin, TextRow body, double dotMm) {
        return margin.isText() && margin.box().gapDown(body.box()) * dotMm > CLEAR_OF_BODY_MM;
    }

    /**
     * Whether it is an ornament: a plain bar, or a thin unbroken stripe up the side, such as a frame's side or its
     * shadow.
     */
    private static boolean isOrnament(Phrase note, double dotMm) {
        if (!(note.words().get(0).marks().get(0) instanceof Mark.Figure figure)) {
            return false;
        }
        Greymap stripe = figure.picture();
        long inked = IntStream.range(0, stripe.height())
                .filter(y -> stripe.nextDarker(0, y, Greymap.WHITE) < stripe.width())
                .count();
        return inked > MIN_INKED_IN_STRIPE * stripe.height()
                && (stripe.width() * dotMm < WIDEST_SHADOW_MM || isPlain(stripe));
    }

    private static boolean isPlain(Greymap bar) {
        int tone = bar.tone(bar.width() / 2, bar.height() / 2);
        for (int y = FRINGE_DOTS; y < bar.height() - FRINGE_DOTS; y++) {
            for (int x = FRINGE_DOTS; x < bar.width() - FRINGE_DOTS; x++) {
                if (Math.abs(bar.tone(x, y) - tone) > SAME_TONE) {
                    return false;
                }
            }
        }
        return true;
    }
}
