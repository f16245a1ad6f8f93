package rollcast.markup;

import static rollcast.markup.MarkdownText.children;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.task.list.items.TaskListItemMarker;
import org.commonmark.ext.task.list.items.TaskListItemsExtension;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.ThematicBreak;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import rollcast.document.DocumentException;
import rollcast.message.MessageCode;
import rollcast.receipt.Area;
import rollcast.receipt.Block;
import rollcast.receipt.Block.Row;
import rollcast.receipt.Block.Rule;
import rollcast.receipt.Column;
import rollcast.receipt.Column.Wrap;
import rollcast.receipt.Receipt;
import rollcast.receipt.Span;
import rollcast.receipt.Style;
import rollcast.receipt.Style.Emphasis;
import rollcast.typeset.Typesetter;

/** Lays out Markdown: CommonMark, with GitHub's tables, task lists and struck text. */
final class Markdown {
    /** What is nested deeper stays text. */
    private static final int MAX_DEPTH = 32;

    /** The parser fills short rows up, so a small document can make millions. */
    private static final int MAX_CELLS = 200_000;

    /** The limit for {@link #bracketSteps}: about a second of parsing. */
    private static final long MAX_BRACKET_STEPS = 200_000_000;

    private static final int COLUMN_DOTS = Style.NORMAL.columnDots();
    private static final int GAP_DOTS = 14;

    /** The sizes of the first levels of heading. The others are only bold. */
    private static final List<Double> HEADING_SCALES = List.of(2.0, 1.5, 1.0);

    private static final Parser PARSER = Parser.builder()
            .extensions(List.of(
                    TablesExtension.create(),
                    TaskListItemsExtension.create(),
                    StrikethroughExtension.builder().requireTwoTildes(true).build()))
            .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
            .maxOpenBlockParsers(MAX_DEPTH)
            .maxInlineNesting(MAX_DEPTH)
            .build();

    private final ReceiptBuilder draft = new ReceiptBuilder();
    private final String source;
    private final int paperDots;
    private final Typesetter typesetter;

    /** The marks of list items, which stand beside the next line. */
    private final List<Column> marks = new ArrayList<>();

    private Markdown(String source, int paperDots) {
        this.source = source;
        this.paperDots = paperDots;
        this.typesetter = new Typesetter(paperDots);
    }

    static Receipt read(String text, int paperDots) throws DocumentException, IOException {
        long lines = text.lines().count();
        long columns = 1
                + text.lines()
                        .mapToLong(
                                line -> line.chars().filter(sign -> sign == '|').count())
                        .max()
                        .orElse(0);
        if (lines > ReceiptBuilder.MAX_BLOCKS) {
            throw ReceiptBuilder.tooMuch(MessageCode.TOO_MANY_LINES, ReceiptBuilder.MAX_BLOCKS);
        } else if (lines * columns > MAX_CELLS) {
            throw ReceiptBuilder.tooMuch(MessageCode.TOO_MANY_CELLS, MAX_CELLS);
        } else if (bracketSteps(text) > MAX_BRACKET_STEPS) {
            throw new DocumentException(DocumentException.Problem.UNPRINTABLE, MessageCode.TOO_MANY_BRACKETS.with());
        }
        Markdown reader = new Markdown(text, paperDots);
        reader.blocks(PARSER.parse(text), new Indent(0, paperDots, List.of()), true);
        return reader.draft.receipt(false);
    }

    /** Estimates the parser's work. At each link, it goes through every open bracket of the paragraph. */
    private static long bracketSteps(String text) {
        String linkEnd = text.contains("]:") ? "]" : "](";
        long steps = 0;
        int open = 0;
        for (String line : text.lines().toList()) {
            open = line.isBlank() ? 0 : open;
            for (int at = 0; at < line.length(); at++) {
                open = line.charAt(at) == '[' ? open + 1 : line.charAt(at) == ']' ? Math.max(0, open - 1) : open;
                steps += line.startsWith(linkEnd, at) ? open : 0;
            }
        }
        return steps;
    }

    private void blocks(Node parent, Indent indent, boolean spaced) throws DocumentException, IOException {
        boolean first = true;
        for (Node node : children(parent)) {
            if (!(node instanceof LinkReferenceDefinition || node instanceof TaskListItemMarker)) {
                gap(spaced && !first, indent);
                block(node, indent);
                first = false;
            }
        }
    }

    private void block(Node node, Indent indent) throws DocumentException, IOException {
        if (node instanceof Heading heading) {
            paragraph(heading, headingStyle(heading, indent), indent);
        } else if (node instanceof ListBlock list) {
            list(list, indent);
        } else if (node instanceof BlockQuote) {
            boolean hasRoom = hasRoom(indent, 2 * COLUMN_DOTS);
            blocks(node, hasRoom ? indent.quoted(2 * COLUMN_DOTS, MarkdownText.isRightToLeft(node)) : indent, true);
        } else if (node instanceof TableBlock table) {
            MarkdownTable layout = new MarkdownTable(table, source, indent, typesetter);
            for (Block block : layout.blocks()) {
                add(block, indent);
            }
            pictures(layout.pictures(), indent);
        } else if (node instanceof ThematicBreak) {
            add(Rule.across(indent.leftDots(), indent.leftDots() + indent.widthDots(), Rule.USUAL_DOTS), indent);
        } else if (node instanceof FencedCodeBlock code) {
            literal(code.getLiteral(), indent);
        } else if (node instanceof IndentedCodeBlock code) {
            literal(code.getLiteral(), indent);
        } else if (node instanceof HtmlBlock html) {
            literal(html.getLiteral(), indent);
        } else {
            paragraph(node, Style.NORMAL, indent);
        }
    }

    /** Smaller than its level, if a word would otherwise be broken. */
    private Style headingStyle(Heading heading, Indent indent) {
        Style bold = Style.NORMAL.with(Emphasis.BOLD, true);
        return HEADING_SCALES.stream()
                .skip(heading.getLevel() - 1L)
                .map(scale -> bold.scaled(scale, scale))
                .filter(style ->
                        MarkdownText.of(children(heading), style).widestWordDots(typesetter) <= indent.widthDots())
                .findFirst()
                .orElse(bold);
    }

    /** A picture takes a line of its own. */
    private void paragraph(Node paragraph, Style style, Indent indent) throws DocumentException, IOException {
        List<Span> spans = new ArrayList<>();
        for (Node node : children(paragraph)) {
            MarkdownText text = MarkdownText.of(List.of(node), style);
            if (!spans.isEmpty() || !text.plain().isBlank()) {
                spans.addAll(text.spans());
            }
            if (text.pictures().stream().anyMatch(MarkdownText::isEmbedded)) {
                text(spans, indent);
                spans.clear();
            }
            pictures(text.pictures(), indent);
        }
        text(spans, indent);
    }

    private void pictures(List<Image> pictures, Indent indent) throws DocumentException, IOException {
        for (Image picture : pictures) {
            if (!MarkdownText.isEmbedded(picture)) {
                draft.warn(MessageCode.PICTURE_NOT_FETCHED.with());
                continue;
            }
            flushMarks(indent);
            String[] address = picture.getDestination().split(";base64,", 2);
            Area area = new Area(indent.leftDots(), indent.widthDots(), Area.Align.CENTER);
            if (address.length < 2 || !draft.addPicture(address[1], area)) {
                draft.warn(MessageCode.PICTURE_NOT_BASE64.with());
                text(MarkdownText.of(children(picture), Style.NORMAL).spans(), indent);
            }
        }
    }

    private void list(ListBlock list, Indent indent) throws DocumentException, IOException {
        List<Node> items = children(list);
        boolean isRightToLeft = MarkdownText.isRightToLeft(items.get(0));
        int numberColumns = number(list, items.size() - 1).length();
        for (int i = 0; i < items.size(); i++) {
            String number = number(list, i);
            String box = items.get(i).getFirstChild() instanceof TaskListItemMarker task
                    ? task.isChecked() ? "[x] " : "[ ] "
                    : "";
            String mark = " ".repeat(numberColumns - number.length())
                    + (number.isEmpty() && box.isEmpty() ? "\u2022 " : number + box);
            int markDots = mark.length() * COLUMN_DOTS;
            // From right to left, the dot stands at the left of its number.
            List<Span> spans = List.of(
                    new Span(isRightToLeft ? mark.strip().replaceFirst("^(\\d+)(\\D)", "$2$1") : mark, Style.NORMAL));
            gap(i > 0 && !list.isTight(), indent);
            if (hasRoom(indent, markDots)) {
                marks.add(new Column(indent.start(markDots, isRightToLeft), spans, Wrap.LETTERS));
                blocks(items.get(i), indent.deeper(markDots, isRightToLeft), !list.isTight());
            } else {
                text(spans, indent);
                blocks(items.get(i), indent, !list.isTight());
            }
            flushMarks(indent);
        }
    }

    private static String number(ListBlock list, int index) {
        return list instanceof OrderedList ordered
                ? (Objects.requireNonNullElse(ordered.getMarkerStartNumber(), 1) + index)
                        + Objects.requireNonNullElse(ordered.getMarkerDelimiter(), ".") + " "
                : "";
    }

    /** Indents leave half of the paper to the text. */
    private boolean hasRoom(Indent indent, int dots) {
        return indent.widthDots() - dots >= paperDots / 2;
    }

    private void literal(String text, Indent indent) throws DocumentException {
        text(List.of(new Span(text.stripTrailing(), Style.NORMAL)), indent);
    }

    private void text(List<Span> spans, Indent indent) throws DocumentException {
        if (!spans.isEmpty()) {
            add(new Row(List.of(new Column(indent.area(), List.copyOf(spans), Wrap.WORDS)), indent.borders()), indent);
        }
    }

    private void gap(boolean wanted, Indent indent) throws DocumentException {
        if (wanted) {
            draft.add(Row.blank(GAP_DOTS, indent.borders()));
        }
    }

    private void add(Block block, Indent indent) throws DocumentException {
        if (block instanceof Row row && !marks.isEmpty()) {
            marks.addAll(row.columns());
            flushMarks(indent);
        } else {
            flushMarks(indent);
            draft.add(block);
        }
    }

    private void flushMarks(Indent indent) throws DocumentException {
        if (!marks.isEmpty()) {
            draft.add(new Row(List.copyOf(marks), indent.borders()));
            marks.clear();
        }
    }
}
