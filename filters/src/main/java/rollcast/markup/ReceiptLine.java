package rollcast.markup;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import rollcast.document.DocumentException;
import rollcast.markup.ReceiptLineSyntax.LineField;
import rollcast.markup.ReceiptLineSyntax.Property;
import rollcast.message.MessageCode;
import rollcast.receipt.Area;
import rollcast.receipt.Area.Align;
import rollcast.receipt.Block;
import rollcast.receipt.Block.Row;
import rollcast.receipt.Block.Rule;
import rollcast.receipt.Column;
import rollcast.receipt.Column.Wrap;
import rollcast.receipt.Receipt;
import rollcast.receipt.Style;

/** Lays out ReceiptLine, the markup of the Open Foodservice System Consortium. Its lengths are cells of 12 dots. */
final class ReceiptLine {
    private static final int CELL_DOTS = Style.NORMAL.columnDots();
    private static final int RULE_DOTS = 24;
    private static final int MAX_WORDS = 256;

    /** The width of a column that shares what the others leave. */
    private static final int FLEXIBLE = -1;

    private final ReceiptBuilder draft = new ReceiptBuilder();
    private final int cells;
    private final int marginDots;
    private Wrap wrap = Wrap.LETTERS;
    private Align align = Align.CENTER;
    private ReceiptLineCodes codes = ReceiptLineCodes.of(List.of());

    /** Empty while each line shares the paper evenly among its columns. */
    private List<Integer> widths = List.of();

    private int gapCells = 1;
    private boolean isRuled;

    /** The upright lines of the last row, while its frame is open. */
    private List<Integer> borders = List.of();

    /** A rule within a frame is drawn once the next row shows where its upright lines are. */
    private boolean ruleIsDue;

    private ReceiptLine(int paperDots) {
        cells = Math.max(3, paperDots / CELL_DOTS);
        marginDots = Math.max(0, paperDots - cells * CELL_DOTS) / 2;
    }

    static Receipt read(String text, int paperDots) throws DocumentException, IOException {
        ReceiptLine reader = new ReceiptLine(paperDots);
        Iterator<String> lines =
                Normalizer.normalize(text, Normalizer.Form.NFC).lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            reader.line(lines.next(), number);
        }
        reader.closeFrame();
        return reader.draft.receipt(false);
    }

    static boolean hasCommands(String text) {
        return text.lines()
                .filter(line -> line.contains("{"))
                .map(line -> new ReceiptLineSyntax(line, 0, new ReceiptBuilder()))
                .flatMap(line -> line.properties(line.fields().get(0)).stream())
                .anyMatch(properties -> properties.containsKey(Property.COMMAND));
    }

    private void line(String line, int number) throws DocumentException, IOException {
        ReceiptLineSyntax syntax = new ReceiptLineSyntax(line, number, draft);
        List<LineField> fields = syntax.fields();
        String alone = fields.size() == 1 ? fields.get(0).source() : "";
        Optional<Map<Property, String>> properties =
                alone.isEmpty() ? Optional.empty() : syntax.properties(fields.get(0));
        if (properties.isPresent()) {
            set(properties.get());
            place(properties.get(), area(fields.get(0).align()), number);
        } else if (alone.matches("=+")) {
            closeFrame();
            draft.add(new Block.Cut());
        } else if (!alone.matches("-+")) {
            row(syntax, fields, number);
        } else if (isRuled) {
            ruleIsDue = !borders.isEmpty();
        } else {
            Area area = area(Align.LEFT);
            draft.add(Rule.across(area.leftDots(), area.leftDots() + area.widthDots(), RULE_DOTS));
        }
    }

    private void set(Map<Property, String> properties) throws DocumentException {
        for (Map.Entry<Property, String> property : properties.entrySet()) {
            String value = property.getValue().toLowerCase(Locale.ROOT);
            switch (property.getKey()) {
                case TEXT -> wrap = value.equals("nowrap") ? Wrap.NONE : Wrap.LETTERS;
                case ALIGN ->
                    align = value.equals("left") ? Align.LEFT : value.equals("right") ? Align.RIGHT : Align.CENTER;
                case OPTION -> codes = ReceiptLineCodes.of(words(value));
                case WIDTH ->
                    widths = words(value).contains("auto")
                            ? List.of()
                            : words(value).stream().map(this::width).toList();
                case BORDER -> {
                    isRuled = value.equals("line");
                    gapCells = value.matches("none|0") ? 0 : value.equals("2") ? 2 : 1;
                }
                default -> {}
            }
        }
        if (!isRuled) {
            closeFrame();
        }
    }

    private void place(Map<Property, String> properties, Area area, int number) throws DocumentException, IOException {
        String image = properties.get(Property.IMAGE);
        if (image != null && !draft.addPicture(image, area)) {
            draft.warn(MessageCode.LINE_PICTURE_LEFT_OUT.with(number));
        }
        String code = properties.get(Property.CODE);
        if (code != null) {
            draft.add(codes.code(code, area));
        }
        String command = properties.get(Property.COMMAND);
        if (command != null) {
            draft.add(new Block.Command(command));
        }
    }

    /** Two commas leave an empty word between them, which as a width hides its column. */
    private static List<String> words(String value) {
        return List.of(value.replaceAll("[\\t ]+", " ").split(" ?, ?| ", MAX_WORDS));
    }

    private int width(String word) {
        return word.equals("*") ? FLEXIBLE : word.matches("\\d{1,9}") ? Math.min(cells, Integer.parseInt(word)) : 0;
    }

    private void row(ReceiptLineSyntax syntax, List<LineField> given, int number) throws DocumentException {
        int room = (cells - edgeCells() + gapCells) / (1 + gapCells);
        List<LineField> fields = new ArrayList<>();
        List<Integer> wanted = new ArrayList<>();
        for (int i = 0; i < Math.max(given.size(), widths.size()); i++) {
            LineField field = i < given.size() ? given.get(i) : new LineField("", Align.CENTER);
            int width = widths.isEmpty() ? FLEXIBLE : i < widths.size() ? widths.get(i) : 0;
            boolean isHidden = width == 0 && i < widths.size();
            if (width != 0 && fields.size() < room) {
                fields.add(field);
                wanted.add(width);
            } else if (!isHidden && !field.source().isEmpty()) {
                draft.warn(MessageCode.LINE_COLUMNS_LEFT_OUT.with(number));
            }
        }
        if (fields.isEmpty()) {
            draft.add(Row.blank(Row.NATURAL_PITCH, borders));
            return;
        }
        List<Integer> fitted = fitted(wanted, cells - frameCells(fields.size()));
        int cell = leftCell(sum(fitted) + frameCells(fields.size())) + edgeCells() / 2;
        List<Column> columns = new ArrayList<>();
        List<Integer> uprights = new ArrayList<>(List.of(middleOf(cell - 1)));
        for (int i = 0; i < fields.size(); i++) {
            LineField field = fields.get(i);
            columns.add(new Column(area(cell, fitted.get(i), field.align()), syntax.spans(field), wrap));
            uprights.add(middleOf(cell + fitted.get(i)));
            cell += fitted.get(i) + gapCells;
        }
        if (isRuled && (borders.isEmpty() || ruleIsDue)) {
            join(uprights);
        }
        borders = isRuled ? uprights : List.of();
        draft.add(new Row(columns, borders));
    }

    /** The widest fixed columns give way until each flexible one has a cell. Spare cells go to the last flexible ones. */
    private static List<Integer> fitted(List<Integer> wanted, int roomCells) {
        List<Integer> fitted = new ArrayList<>(wanted);
        int flexible = Collections.frequency(wanted, FLEXIBLE);
        while (sum(fitted) + flexible > roomCells) {
            int widest = Collections.max(fitted);
            fitted.set(fitted.lastIndexOf(widest), widest - 1);
        }
        int spare = roomCells - sum(fitted);
        for (int share = 0; share < flexible; share++) {
            fitted.set(fitted.indexOf(FLEXIBLE), (spare + share) / flexible);
        }
        return fitted;
    }

    private static int sum(List<Integer> widths) {
        return widths.stream().mapToInt(width -> Math.max(0, width)).sum();
    }

    private int edgeCells() {
        return isRuled ? 2 : 0;
    }

    private int frameCells(int columns) {
        return columns == 0 ? 0 : edgeCells() + (columns - 1) * gapCells;
    }

    /** Rules, pictures and codes span all the columns. */
    private Area area(Align within) {
        int fixed = (int) widths.stream().filter(width -> width > 0).count();
        int width = fixed == 0 || widths.contains(FLEXIBLE) ? cells : Math.min(cells, sum(widths) + frameCells(fixed));
        return area(leftCell(width), width, within);
    }

    private Area area(int leftCell, int widthCells, Align within) {
        return new Area(marginDots + leftCell * CELL_DOTS, widthCells * CELL_DOTS, within);
    }

    private int leftCell(int widthCells) {
        return new Area(0, cells, align).leftOf(widthCells, false);
    }

    private int middleOf(int cell) {
        return marginDots + cell * CELL_DOTS + CELL_DOTS / 2;
    }

    private void closeFrame() throws DocumentException {
        if (!borders.isEmpty()) {
            join(List.of());
            borders = List.of();
        }
    }

    /** The rule between the last row and the next. */
    private void join(List<Integer> below) throws DocumentException {
        var ends = Stream.concat(borders.stream(), below.stream())
                .mapToInt(Integer::intValue)
                .summaryStatistics();
        draft.add(new Rule(ends.getMin(), ends.getMax(), Rule.USUAL_DOTS, RULE_DOTS, borders, below));
        ruleIsDue = false;
    }
}
