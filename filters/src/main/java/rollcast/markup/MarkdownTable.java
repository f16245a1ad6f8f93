package rollcast.markup;

import static rollcast.markup.MarkdownText.children;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.Image;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import rollcast.receipt.Area;
import rollcast.receipt.Area.Align;
import rollcast.receipt.Block;
import rollcast.receipt.Block.Row;
import rollcast.receipt.Block.Rule;
import rollcast.receipt.Column;
import rollcast.receipt.Column.Wrap;
import rollcast.receipt.Span;
import rollcast.receipt.Style;
import rollcast.receipt.Style.Emphasis;
import rollcast.typeset.Typesetter;

/**
 * Fits a table to the roll with no word broken: as it is, or in narrow letters, or else row by row, each cell under
 * the other and after its heading.
 */
record MarkdownTable(TableBlock table, String source, Indent indent, Typesetter typesetter) {
    /** The width of a printer's own second font. */
    private static final Style NARROW = Style.NORMAL.scaled(0.75, 1);

    private static final int RULE_DOTS = 10;

    List<Block> blocks() {
        return inColumns(Style.NORMAL).or(() -> inColumns(NARROW)).orElseGet(this::stacked);
    }

    /** The pictures in the cells. They follow the table, since a cell holds only text. */
    List<Image> pictures() {
        return MarkdownText.of(List.of(table), Style.NORMAL).pictures();
    }

    private Optional<List<Block>> inColumns(Style style) {
        List<List<MarkdownText>> cells = cells(style);
        int count = cells.get(0).size();
        int roomDots = indent.widthDots() - (count - 1) * style.columnDots();
        int[] widths = widest(cells, cell -> Math.max(1, cell.widestWordDots(typesetter)));
        if (Arrays.stream(widths).asLongStream().sum() > roomDots) {
            return Optional.empty();
        }
        widen(widths, widest(cells, cell -> typesetter.widthDots(cell.spans())), roomDots);
        List<Area> areas = areas(widths, style.columnDots());
        List<Block> blocks = new ArrayList<>();
        for (List<MarkdownText> row : cells) {
            boolean isHead = blocks.isEmpty();
            blocks.add(new Row(
                    IntStream.range(0, count)
                            .mapToObj(i -> new Column(areas.get(i), row.get(i).spans(), Wrap.WORDS))
                            .toList(),
                    indent.borders()));
            if (isHead) {
                blocks.add(rule());
            }
        }
        // Markdown has no table without a head, so people leave it empty.
        boolean hasHead = cells.get(0).stream().anyMatch(cell -> !cell.plain().isBlank());
        return Optional.of(hasHead ? blocks : blocks.subList(2, blocks.size()));
    }

    /** The columns that lack least are made whole first. The widest takes what is left, so the table fills the line. */
    private static void widen(int[] widths, int[] unwrapped, int roomDots) {
        List<Integer> byNeed = IntStream.range(0, widths.length)
                .boxed()
                .sorted((a, b) -> Integer.compare(unwrapped[a] - widths[a], unwrapped[b] - widths[b]))
                .toList();
        int spareDots = roomDots - Arrays.stream(widths).sum();
        for (int done = 0; done < widths.length; done++) {
            int i = byNeed.get(done);
            int more = Math.min(Math.max(0, unwrapped[i] - widths[i]), spareDots / (widths.length - done));
            widths[i] += more;
            spareDots -= more;
        }
        int widest = 0;
        for (int i = 1; i < widths.length - 1; i++) {
            widest = widths[i] > widths[widest] ? i : widest;
        }
        widths[widest] += spareDots;
    }

    private List<Area> areas(int[] widths, int gapDots) {
        boolean isRightToLeft = MarkdownText.isRightToLeft(table);
        List<Node> heads = children(rows().get(0));
        List<Area> areas = new ArrayList<>();
        Indent rest = indent;
        for (int i = 0; i < widths.length; i++) {
            Area start = rest.start(widths[i], isRightToLeft);
            TableCell.Alignment asked = ((TableCell) heads.get(i)).getAlignment();
            areas.add(asked == null ? start : new Area(start.leftDots(), widths[i], Align.valueOf(asked.name())));
            rest = rest.deeper(widths[i] + gapDots, isRightToLeft);
        }
        return areas;
    }

    private List<Block> stacked() {
        List<List<MarkdownText>> cells = cells(Style.NORMAL);
        List<Block> blocks = new ArrayList<>();
        for (List<MarkdownText> row : cells.size() == 1 ? cells : cells.subList(1, cells.size())) {
            List<Span> spans = new ArrayList<>();
            for (int i = 0; i < row.size(); i++) {
                MarkdownText head = cells.get(0).get(i);
                if (!row.get(i).plain().isBlank()) {
                    if (cells.size() > 1 && !head.plain().isBlank()) {
                        spans.addAll(head.spans());
                        spans.add(new Span(": ", Style.NORMAL));
                    }
                    spans.addAll(row.get(i).spans());
                    spans.add(new Span("\n", Style.NORMAL));
                }
            }
            blocks.add(rule());
            blocks.add(new Row(List.of(new Column(indent.area(), spans, Wrap.WORDS)), indent.borders()));
        }
        blocks.add(rule());
        return blocks;
    }

    private Rule rule() {
        int right = indent.leftDots() + indent.widthDots();
        return new Rule(indent.leftDots(), right, Rule.USUAL_DOTS, RULE_DOTS, indent.borders(), indent.borders());
    }

    private List<Node> rows() {
        return children(table).stream()
                .flatMap(section -> children(section).stream())
                .toList();
    }

    private List<List<MarkdownText>> cells(Style style) {
        List<List<MarkdownText>> cells = new ArrayList<>();
        for (Node row : rows()) {
            Style ofRow = style.with(Emphasis.BOLD, cells.isEmpty());
            List<MarkdownText> texts = children(row).stream()
                    .map(cell -> MarkdownText.of(children(cell), ofRow))
                    .toList();
            surplus(row).ifPresent(rest -> texts.get(texts.size() - 1).spans().add(new Span(" | " + rest, ofRow)));
            cells.add(texts);
        }
        return cells;
    }

    /** The parser drops the cells that a row has over its head, and an amount may be among them. */
    private Optional<String> surplus(Node row) {
        int cellsEnd = children(row).stream()
                .flatMap(cell -> cell.getSourceSpans().stream())
                .mapToInt(MarkdownTable::end)
                .max()
                .orElse(Integer.MAX_VALUE);
        return row.getSourceSpans().stream()
                .filter(line -> cellsEnd < end(line))
                .map(line ->
                        source.substring(cellsEnd, end(line)).replace('|', ' ').strip())
                .filter(rest -> !rest.isEmpty())
                .findFirst();
    }

    private static int end(SourceSpan span) {
        return span.getInputIndex() + span.getLength();
    }

    private static int[] widest(List<List<MarkdownText>> cells, ToIntFunction<MarkdownText> measure) {
        return IntStream.range(0, cells.get(0).size())
                .map(i -> cells.stream()
                        .mapToInt(row -> measure.applyAsInt(row.get(i)))
                        .max()
                        .orElseThrow())
                .toArray();
    }
}
