package rollcast.layout.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import rollcast.layout.model.Mark.Rule;
import rollcast.picture.Box;

/** A rectangular part of a page: all of it, a section, or one of several blocks side by side. */
public record PageArea(List<Phrase> phrases, List<Rule> rules) {
    private static final double SHORTEST_MEASURED_EM = 5;

    private static final double FARTHEST_HALF_LINE_EM = 0.8;

    /** Phrases that stand beside one another. Where they are not level, a text row holds several lines. */
    public record TextRow(List<Phrase> phrases, Box box) implements Boxed {
        /** The groups of phrases that are above one another or touch, from the left. */
        public List<List<Phrase>> cells() {
            return Boxed.splitAtGaps(
                    phrases,
                    phrases.stream().mapToInt(Phrase::touchingDots).max().orElse(1));
        }

        public List<Box> cellBoxes() {
            return cells().stream().map(Boxed::bounds).toList();
        }

        public boolean isText() {
            return phrases.stream().allMatch(Phrase::isText);
        }
    }

    public static PageArea join(List<PageArea> areas) {
        List<Phrase> phrases = new ArrayList<>();
        List<Rule> rules = new ArrayList<>();
        for (PageArea area : areas) {
            phrases.addAll(area.phrases);
            rules.addAll(area.rules);
        }
        return new PageArea(phrases, rules);
    }

    public Box box() {
        List<Boxed> all = new ArrayList<>(phrases);
        all.addAll(rules);
        return Boxed.bounds(all);
    }

    /**
     * The size of its smallest text; infinite if it has none. A short phrase may be a footnote's mark, or badly
     * measured.
     */
    public double smallestSize() {
        return Phrase.textIn(phrases).stream()
                .filter(phrase -> phrase.box().width() > SHORTEST_MEASURED_EM * phrase.size()
                        && (phrase.hasGlyphs() || Phrase.direction(List.of(phrase)) != Direction.UNKNOWN))
                .mapToDouble(Phrase::size)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The text rows, from the top. */
    public List<TextRow> textRows() {
        List<Phrase> sorted = new ArrayList<>(phrases);
        sorted.sort(Comparator.comparingInt(phrase -> phrase.xHeightBox().top()));
        List<TextRow> textRows = new ArrayList<>();
        for (int first = 0, end; first < sorted.size(); first = end) {
            int bottom = sorted.get(first).xHeightBox().bottom();
            for (end = first + 1;
                    end < sorted.size() && sorted.get(end).xHeightBox().top() < bottom;
                    end++) {
                bottom = Math.max(bottom, sorted.get(end).xHeightBox().bottom());
            }
            textRows.add(new TextRow(sorted.subList(first, end), Boxed.bounds(sorted.subList(first, end))));
        }
        for (int at = textRows.size() - 2; at > 0; at--) {
            if (at + 1 < textRows.size()
                    && isBetween(textRows.get(at), textRows.get(at - 1))
                    && isBetween(textRows.get(at), textRows.get(at + 1))) {
                merge(textRows.subList(at - 1, at + 2));
            }
        }
        for (int at = textRows.size() - 1; at > 0; at--) {
            if (completes(textRows.get(at - 1), textRows.get(at))
                    || completes(textRows.get(at), textRows.get(at - 1))) {
                merge(textRows.subList(at - 1, at + 1));
            }
        }
        return textRows;
    }

    private static void merge(List<TextRow> some) {
        List<Phrase> row =
                some.stream().flatMap(textRow -> textRow.phrases.stream()).toList();
        some.clear();
        some.add(new TextRow(row, Boxed.bounds(row)));
    }

    /** Whether a text row has a cell that is centred between a line of its own and the other text row's only line. */
    private static boolean completes(TextRow line, TextRow row) {
        Phrase lone = line.phrases.get(0);
        return line.phrases.size() == 1
                && row.phrases.stream()
                        .filter(cell -> isBetween(new TextRow(List.of(cell), cell.box()), line))
                        .anyMatch(cell -> row.phrases.stream()
                                .anyMatch(mate -> mate.box().gapAcross(lone.box()) < 0
                                        && Math.abs(mate.baseline() + lone.baseline() - 2 * cell.baseline())
                                                <= Typography.LEVEL_EM * cell.size()));
    }

    /** Whether a text row's cells are half a line from another's and beside them, as when they are centred on a row. */
    private static boolean isBetween(TextRow cells, TextRow line) {
        return cells.phrases.stream()
                .allMatch(cell -> line.phrases.stream()
                        .allMatch(other -> cell.box().gapAcross(other.box()) > 0
                                && Math.abs(cell.baseline() - other.baseline())
                                        < FARTHEST_HALF_LINE_EM * (cell.size() + other.size()) / 2));
    }

    /** A part of the area: some of its phrases, with the parts of its rules that lie in a box. */
    public PageArea part(List<Phrase> some, Box box) {
        List<Rule> cut = new ArrayList<>();
        for (Rule rule : rules) {
            rule.box()
                    .within(box)
                    .map(Rule::new)
                    .filter(part -> part.isHorizontal() == rule.isHorizontal())
                    .ifPresent(cut::add);
        }
        return new PageArea(some, cut);
    }

    /** The first rule across the page from one row down to another. */
    public Optional<Rule> ruleBetween(int fromRow, int toRow) {
        return rules.stream()
                .filter(rule -> rule.isHorizontal()
                        && rule.box().top() >= fromRow - 2
                        && rule.box().top() < toRow)
                .min(Boxed.FROM_THE_TOP);
    }

    /** Whether a rule runs down between the phrases of both text rows. */
    public boolean sharesVerticalRule(TextRow upper, TextRow lower) {
        Box text = upper.box().union(lower.box());
        return rules.stream()
                .map(Rule::box)
                .anyMatch(verticalRule -> verticalRule.top() <= upper.box().bottom() - 2
                        && verticalRule.bottom() >= lower.box().top() + 2
                        && verticalRule.height() > verticalRule.width()
                        && verticalRule.left() > text.left()
                        && verticalRule.right() < text.right());
    }

    /** Whether the upper text row is in the top of a frame that continues around the lower. */
    public boolean topsFrame(TextRow upper, TextRow lower, double em) {
        return rules.stream()
                .map(Rule::box)
                .anyMatch(verticalRule -> verticalRule.top() <= upper.box().top()
                        && verticalRule.top() > upper.box().top() - em
                        && verticalRule.bottom() >= lower.box().bottom()
                        && verticalRule.height() > verticalRule.width());
    }

    /** The area without the sides of a frame that has no vertical rules in it. They would take room and add nothing. */
    public PageArea unframed() {
        Box text = Boxed.bounds(phrases);
        return rules.stream()
                        .anyMatch(rule -> !rule.isHorizontal() && rule.box().gapAcross(text) < 0)
                ? this
                : new PageArea(
                        phrases, rules.stream().filter(Rule::isHorizontal).toList());
    }

    /** Its first words and its position, for the explanation. */
    public String describe() {
        Box box = box();
        return "%s and %d more, at %d,%d, %d x %d dots"
                .formatted(
                        phrases.stream()
                                .min(Boxed.FROM_THE_TOP)
                                .map(Phrase::describe)
                                .orElse(""),
                        phrases.size() - 1,
                        box.left(),
                        box.top(),
                        box.width(),
                        box.height());
    }
}
