package rollcast.markup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import rollcast.document.DocumentException;
import rollcast.message.MessageCode;
import rollcast.receipt.Area;
import rollcast.receipt.Area.Align;
import rollcast.receipt.Block;
import rollcast.receipt.Block.Row;
import rollcast.receipt.Block.Rule;
import rollcast.receipt.Receipt;
import rollcast.receipt.Span;
import rollcast.receipt.Style;
import rollcast.receipt.Style.Emphasis;

/**
 * Follows the elements of an ePOS-Print document as a printer would, each style lasting until it is changed. If the
 * till laid its lines out for wider paper, the letters are narrowed so that amounts stay beside their items.
 */
final class EposPrint {
    /** The head of an 80 mm printer. A longer line was meant to wrap. */
    private static final int WIDEST_DESIGN_DOTS = 576;

    private static final int NARROWEST_COLUMN_DOTS = 8;
    private static final int MAX_X_DOTS = 65_535;
    private static final int MAX_BORDERS = 16;
    private static final int USUAL_PITCH_DOTS = 30;

    /** The elements that are followed, each with the attributes that are known. */
    private static final Map<String, Set<String>> ELEMENTS = Map.ofEntries(
            known("text", "font width height dw dh em ul reverse rotate smooth color lang x linespc align"),
            known("feed", "unit line linespc"),
            known("image", "width height mode color align"),
            known("barcode", "type hri font width height align rotate"),
            known("symbol", "type level width height size align rotate"),
            known("hline", "x1 x2 style"),
            known("vline-begin", "x style"),
            known("vline-end", "x style"),
            known("cut", "type"),
            known("pulse", "drawer time"),
            known("sound", "pattern repeat cycle"),
            known("logo", "key1 key2 align"),
            known("command", ""));

    /** A receipt still says all that it said without these. */
    private static final Set<String> LEFT_OUT = Set.of("layout", "recovery", "reset", "rotate-begin", "rotate-end");

    private static final Map<String, Align> ALIGNS =
            Map.of("left", Align.LEFT, "center", Align.CENTER, "right", Align.RIGHT);
    private static final Map<String, Style> FONTS = Map.of(
            "font_a", Style.NORMAL,
            "font_b", new Style(9, 24, Set.of()),
            "font_c", new Style(9, 17, Set.of()),
            "font_d", new Style(10, 24, Set.of()),
            "font_e", new Style(8, 16, Set.of()),
            "special_a", Style.NORMAL,
            "special_b", new Style(9, 24, Set.of()));
    private static final Map<String, Emphasis> EMPHASES =
            Map.of("em", Emphasis.BOLD, "ul", Emphasis.UNDERLINE, "reverse", Emphasis.REVERSE);
    private static final Map<String, Integer> RULE_DOTS =
            Map.of("thin", 2, "medium", 3, "thick", 5, "thin_double", 2, "medium_double", 3, "thick_double", 5);

    private final ReceiptBuilder draft = new ReceiptBuilder();
    private final int paperDots;
    private final double scale;
    private final Set<Integer> borders = new TreeSet<>();
    private final StringBuilder commands = new StringBuilder();
    private EposLine line = new EposLine();
    private Style font = Style.NORMAL;
    private int widthTimes = 1;
    private int heightTimes = 1;
    private int pitchDots = USUAL_PITCH_DOTS;
    private Align align = Align.LEFT;
    private boolean isUpsideDown;

    /** A line keeps the alignment that held when it began. */
    private Align lineAlign = Align.LEFT;

    private int designDots;

    private EposPrint(int paperDots, double scale) {
        this.paperDots = paperDots;
        this.scale = scale;
    }

    static Receipt read(List<Element> elements, int paperDots) throws DocumentException {
        EposPrint asSent = new EposPrint(paperDots, 1);
        Receipt receipt = asSent.follow(elements);
        if (asSent.designDots <= paperDots) {
            return receipt;
        }
        int usualDots = Style.NORMAL.columnDots();
        int columnDots = usualDots * paperDots / asSent.designDots;
        return columnDots < NARROWEST_COLUMN_DOTS
                ? receipt
                : new EposPrint(paperDots, (double) columnDots / usualDots).follow(elements);
    }

    private Receipt follow(List<Element> elements) throws DocumentException {
        for (Element element : elements) {
            if (LEFT_OUT.contains(element.name())) {
                draft.warn(MessageCode.ELEMENT_LEFT_OUT.with(element.name()));
                continue;
            }
            check(element);
            align = element.choice("align", ALIGNS, align);
            pitchDots = element.number("linespc", 0, 255, pitchDots);
            isUpsideDown = element.flag("rotate", isUpsideDown);
            Area area = new Area(0, paperDots, align);
            switch (element.name()) {
                case "text" -> text(element);
                case "feed" -> feed(element);
                case "image" -> place(EposGraphics.image(element, area, draft));
                case "barcode", "symbol" -> place(EposGraphics.code(element, area, draft));
                case "hline" -> rule(element);
                case "vline-begin" -> beginBorder(element);
                case "vline-end" -> borders.remove(border(element));
                case "logo" -> place(new Block.PrinterLogo(area));
                case "cut" -> place(new Block.Cut());
                case "command" -> command(element);
                default -> {}
            }
        }
        endLine();
        endCommands();
        return draft.receipt(true);
    }

    private void check(Element element) throws DocumentException {
        Set<String> known = ELEMENTS.get(element.name());
        if (known == null) {
            throw element.fault(
                    element.name().equals("page") ? MessageCode.ELEMENT_UNSUPPORTED : MessageCode.ELEMENT_UNKNOWN);
        } else if (!element.children().isEmpty()) {
            throw element.fault(MessageCode.ELEMENT_HAS_CHILDREN);
        }
        for (String attribute : element.attributes().keySet()) {
            if (!known.contains(attribute)) {
                draft.warn(MessageCode.ATTRIBUTE_UNSUPPORTED.with(Element.shortened(attribute), element.name()));
            }
        }
        if (!element.attributes().getOrDefault("color", "color_1").equals("color_1")) {
            draft.warn(MessageCode.COLOR_PRINTED_BLACK.with());
        }
    }

    private void text(Element text) throws DocumentException {
        Style face = text.choice("font", FONTS, font);
        font = new Style(face.columnDots(), face.emDots(), font.emphases());
        for (Map.Entry<String, Emphasis> each : EMPHASES.entrySet()) {
            font = font.with(each.getValue(), text.flag(each.getKey(), font.has(each.getValue())));
        }
        widthTimes = times(text, "width", "dw", widthTimes);
        heightTimes = times(text, "height", "dh", heightTimes);
        if (text.has("x")) {
            line.moveTo(x(text, "x"));
        }
        Style style = font.scaled(Math.max(scale, (double) NARROWEST_COLUMN_DOTS / font.columnDots()), 1)
                .scaled(widthTimes, heightTimes);
        String[] lines = text.text().replace("\r", "").split("\n", ReceiptBuilder.MAX_BLOCKS + 2);
        for (int i = 0; i < lines.length; i++) {
            if (i > 0) {
                advance(pitchDots);
            }
            if (!lines[i].isEmpty()) {
                lineAlign = line.isEmpty() ? align : lineAlign;
                line.add(new Span(lines[i], style));
            }
        }
    }

    private static int times(Element text, String attribute, String doubled, int before) throws DocumentException {
        return text.number(attribute, 1, 8, !text.has(doubled) ? before : text.flag(doubled, false) ? 2 : 1);
    }

    private void feed(Element feed) throws DocumentException {
        advance(feed.number("unit", 0, 255, feed.number("line", 0, 255, 1) * pitchDots));
    }

    /** Prints the current line, which counts towards the distance. */
    private void advance(int dots) throws DocumentException {
        int blankDots = line.isEmpty() ? dots : dots - pitchDots;
        endLine();
        if (blankDots > 0) {
            add(Row.blank(blankDots, List.copyOf(borders)));
        }
    }

    private void rule(Element rule) throws DocumentException {
        int left = Math.min(x(rule, "x1"), x(rule, "x2"));
        int right = rule.has("x2") ? Math.max(x(rule, "x1"), x(rule, "x2")) + 1 : paperDots;
        int thickness = rule.choice("style", RULE_DOTS, Rule.USUAL_DOTS);
        List<Integer> through = List.copyOf(borders);
        Rule stroke = new Rule(left, Math.min(paperDots, right), thickness, thickness + 4, through, through);
        place(stroke);
        if (rule.attributes().getOrDefault("style", "").endsWith("_double")) {
            place(stroke);
        }
    }

    private void beginBorder(Element element) throws DocumentException {
        if (borders.add(border(element)) && borders.size() > MAX_BORDERS) {
            throw element.fault(MessageCode.TOO_MANY_BORDERS, MAX_BORDERS);
        }
    }

    private int border(Element element) throws DocumentException {
        return Math.max(1, Math.min(paperDots - 1, x(element, "x")));
    }

    private int x(Element element, String attribute) throws DocumentException {
        return (int) (element.number(attribute, 0, MAX_X_DOTS, 0) * scale);
    }

    /** One command may be spread over several elements. */
    private void command(Element command) throws DocumentException {
        endLine();
        try {
            commands.append(new String(HexFormat.of().parseHex(command.text().replaceAll("\\s+", "")), ISO_8859_1));
        } catch (IllegalArgumentException e) {
            throw command.fault(MessageCode.ELEMENT_NOT_HEX);
        }
    }

    private void place(Block block) throws DocumentException {
        endLine();
        add(block);
    }

    private void endLine() throws DocumentException {
        if (!line.isEmpty()) {
            int dots = line.designDots();
            designDots = dots <= WIDEST_DESIGN_DOTS ? Math.max(designDots, dots) : designDots;
            add(new Row(line.columns(lineAlign, paperDots), List.copyOf(borders), pitchDots, isUpsideDown));
        }
        line = new EposLine();
    }

    private void add(Block block) throws DocumentException {
        endCommands();
        draft.add(block);
    }

    private void endCommands() throws DocumentException {
        if (!commands.isEmpty()) {
            draft.add(new Block.Command(commands.toString()));
            commands.setLength(0);
        }
    }

    private static Map.Entry<String, Set<String>> known(String element, String attributes) {
        return Map.entry(element, Set.of(attributes.split(" ", -1)));
    }
}
