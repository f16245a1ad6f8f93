package rollcast.layout.reflow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcast.layout.Step;
import rollcast.layout.model.Alignment;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Direction;
import rollcast.layout.model.LayoutBlock;
import rollcast.layout.model.LayoutStrip;
import rollcast.layout.model.PageArea;
import rollcast.layout.model.PageArea.TextRow;
import rollcast.layout.model.Phrase;
import rollcast.layout.reflow.HeadedTable.Value;
import rollcast.picture.Box;

/**
 * Lays out each row of a table that is too wide as a record: a list of its values, each beside a copy of its heading.
 */
final class Records {
    private static final double GUTTER_EM = 1;
    private static final double LINE_GAP_EM = 0.25;
    private static final double ENTRY_GAP_EM = 0.25;

    /** A value goes under its heading if it would leave the heading less room than this. */
    private static final double MIN_HEADING_EM = 7;

    private final HeadedTable table;
    private final boolean rightToLeft;
    private final double em;

    private Records(HeadedTable table, boolean rightToLeft, double em) {
        this.table = table;
        this.rightToLeft = rightToLeft;
        this.em = em;
    }

    /** Reads the section as records. Empty if it is no table with headings, or if its direction is not certain. */
    static Optional<Records> of(PageArea section, Direction ofPage, double em) {
        Direction own = Phrase.direction(section.phrases());
        Direction direction = own == Direction.UNKNOWN ? ofPage : own;
        return HeadedTable.of(section, em)
                // Without glyphs, a few words in capitals can be mistaken for Hebrew.
                .filter(table -> direction != Direction.UNKNOWN
                        && (direction == ofPage
                                || section.phrases().stream().anyMatch(Phrase::hasGlyphs)
                                || (direction == Direction.LEFT_TO_RIGHT && ofPage == Direction.UNKNOWN)))
                .map(table -> new Records(table, direction == Direction.RIGHT_TO_LEFT, em));
    }

    /**
     * Lays out the records; no strips if a word is too wide.
     *
     * @param setRest lays out the other rows, such as totals and notes
     */
    List<LayoutStrip> set(double scale, int dots, Function<PageArea, List<LayoutStrip>> setRest) {
        int lineDots = (int) (dots / scale);
        List<List<Value>> records = table.rows().stream().filter(this::isRecord).toList();
        List<Value> values = records.stream().flatMap(List::stream).toList();
        if (records.isEmpty()
                || Paragraphs.widestWord(table.headings()) > lineDots
                || values.stream().anyMatch(value -> Paragraphs.widestWord(value.phrases()) > lineDots)) {
            return List.of();
        }
        List<LayoutStrip> strips = new ArrayList<>();
        List<Phrase> rest = new ArrayList<>();
        List<Phrase> headings = table.headings();
        for (List<Value> row : table.rows()) {
            List<Phrase> phrases =
                    row.stream().flatMap(value -> value.phrases().stream()).toList();
            if (!isRecord(row)) {
                rest.addAll(phrases);
                continue;
            }
            flush(rest, strips, setRest);
            // A heading with no value in any row is printed once, in the first record.
            List<Value> entries = new ArrayList<>(row);
            Boxed.splitAtGaps(
                            headings.stream()
                                    .filter(heading -> values.stream()
                                            .noneMatch(value -> value.headings().contains(heading)))
                                    .toList(),
                            1)
                    .forEach(unused -> entries.add(new Value(
                            List.of(),
                            unused.stream().sorted(Boxed.FROM_THE_TOP).toList())));
            PageArea area = new PageArea(
                    Stream.concat(headings.stream(), phrases.stream()).toList(), List.of());
            strips.add(new LayoutStrip(area, record(entries, lineDots, !headings.isEmpty()), 0, scale, Step.REFLOW));
            headings = List.of();
        }
        rest.addAll(table.rest());
        flush(rest, strips, setRest);
        return strips;
    }

    private static void flush(
            List<Phrase> rest, List<LayoutStrip> strips, Function<PageArea, List<LayoutStrip>> setRest) {
        if (!rest.isEmpty()) {
            strips.addAll(setRest.apply(new PageArea(List.copyOf(rest), List.of())));
            rest.clear();
        }
    }

    /**
     * Whether the row is a record. The label of a total is under some heading by chance, and a note may run under
     * several.
     */
    private boolean isRecord(List<Value> row) {
        int first = rightToLeft ? row.size() - 1 : 0;
        Value opening = row.get(first);
        boolean isLabel = !opening.phrases().get(0).isNumber()
                && (opening.headings().isEmpty()
                        ? row.size() == 2
                        : (row.size() <= 3 && table.isAmongNumbers(opening))
                                || Boxed.splitAtGaps(opening.headings(), 1).size() > 1);
        boolean isHeaded = IntStream.range(0, row.size())
                .allMatch(at -> at == first || !row.get(at).headings().isEmpty());
        boolean hasOwnColumn =
                table.headings().stream().noneMatch(heading -> heading.box().gapAcross(opening.box()) < 0);
        return (row.size() > 1
                        || ((table.rows().size() == 1
                                        || opening.phrases().get(0).isNumber())
                                && !opening.headings().isEmpty()))
                && isHeaded
                && (!isLabel || (opening.headings().isEmpty() && hasOwnColumn));
    }

    private LayoutBlock record(List<Value> entries, int lineDots, boolean isFirst) {
        Comparator<Value> fromTheLeft = Comparator.comparingInt(
                value -> (value.phrases().isEmpty() ? Boxed.bounds(value.headings()) : value.box()).left());
        entries.sort(rightToLeft ? fromTheLeft.reversed() : fromTheLeft);
        LayoutBlock block = new LayoutBlock();
        int gap = (int) (LINE_GAP_EM * em);
        if (isFirst) {
            block.rule(new Box(0, 0, lineDots, 1));
        }
        boolean wasTall = false;
        for (Value entry : entries) {
            int top = block.height() == 0 ? 0 : block.foot() + (int) ((wasTall ? 2 : 1) * ENTRY_GAP_EM * em);
            put(entry, block, lineDots, top);
            // After several lines, a wider gap shows where the next entry starts.
            wasTall = block.height() - top > 2 * em;
        }
        block.rule(new Box(0, block.height() + 2 * gap, lineDots, 1));
        return block;
    }

    /** Places an entry: the heading at the side where reading starts, and a value beside it at the other side. */
    private void put(Value entry, LayoutBlock block, int lineDots, int top) {
        Alignment start = rightToLeft ? Alignment.RIGHT : Alignment.LEFT;
        Alignment end = rightToLeft ? Alignment.LEFT : Alignment.RIGHT;
        List<Phrase> headings = inOrder(entry.headings());
        List<Phrase> lines = inOrder(entry.phrases());
        int needed = (int) Math.max(
                Paragraphs.widestWord(headings),
                Math.min(MIN_HEADING_EM * em, width(heading(headings, Alignment.LEFT, lineDots))));
        int valueWidth = width(text(lines, Alignment.LEFT, lineDots));
        int room = lineDots - valueWidth - (int) (GUTTER_EM * em);
        boolean isBeside = !headings.isEmpty() && !lines.isEmpty() && room >= needed;
        LayoutBlock heading = heading(headings, start, isBeside ? room : lineDots);
        LayoutBlock value = text(
                lines,
                isBeside
                                || (!headings.isEmpty()
                                        && lines.size() == 1
                                        && valueWidth < lineDots - MIN_HEADING_EM * em / 2)
                        ? end
                        : start,
                lineDots);
        // The value is level with the last line of its heading, where the reader finishes the heading.
        int drop = isBeside
                ? heading.words().get(heading.words().size() - 1).baseline()
                        - value.words().get(0).baseline()
                : headings.isEmpty() ? 0 : heading.height() + (int) (LINE_GAP_EM * em);
        block.putEntry(
                moved(heading, isBeside && rightToLeft ? lineDots - room : 0, Math.max(0, -drop)),
                moved(value, 0, Math.max(0, drop)),
                top);
    }

    private List<Phrase> inOrder(List<Phrase> phrases) {
        Comparator<Boxed> along = rightToLeft ? Boxed.FROM_THE_LEFT.reversed() : Boxed.FROM_THE_LEFT;
        return phrases.isEmpty()
                ? phrases
                : new PageArea(phrases, List.of())
                        .textRows().stream()
                                .flatMap(line -> line.cells().stream()
                                        .map(cell -> new TextRow(cell, Boxed.bounds(cell)))
                                        .sorted(along))
                                .flatMap(cell -> cell.phrases().stream().sorted(Boxed.FROM_THE_TOP))
                                .toList();
    }

    private LayoutBlock heading(List<Phrase> lines, Alignment alignment, int lineDots) {
        return Paragraphs.wrap(lines, rightToLeft, alignment, lineDots);
    }

    /**
     * Lays out lines of text. Two lines are joined only in mid-sentence, or if the first must be wrapped anyway, and two numbers never are.
     */
    private LayoutBlock text(List<Phrase> lines, Alignment alignment, int lineDots) {
        LayoutBlock block = new LayoutBlock();
        int first = 0;
        for (int end = 1; end <= lines.size(); end++) {
            if (end == lines.size() || !runsOn(lines.get(end - 1), lines.get(end), lineDots)) {
                block.append(Paragraphs.wrap(lines.subList(first, end), rightToLeft, alignment, lineDots), (int)
                        (LINE_GAP_EM * em));
                first = end;
            }
        }
        return block;
    }

    private static boolean runsOn(Phrase line, Phrase next, int lineDots) {
        boolean isMidSentence = next.hasGlyphs()
                && Character.isLowerCase(next.text().charAt(0))
                && next.words().get(0).text().matches("\\p{L}+[,.]?");
        return (line.isLevelWith(next) || line.box().width() > lineDots || isMidSentence)
                && !(line.hasDigits() && next.hasDigits());
    }

    private static LayoutBlock moved(LayoutBlock block, int right, int down) {
        LayoutBlock moved = new LayoutBlock();
        moved.put(block, right, down);
        return moved;
    }

    private static int width(LayoutBlock text) {
        return Boxed.bounds(text.words()).width();
    }
}
