package rollcast.layout;

import static org.apache.pdfbox.pdmodel.font.Standard14Fonts.FontName.COURIER;
import static org.apache.pdfbox.pdmodel.font.Standard14Fonts.FontName.COURIER_BOLD;
import static org.apache.pdfbox.pdmodel.font.Standard14Fonts.FontName.HELVETICA;
import static org.apache.pdfbox.pdmodel.font.Standard14Fonts.FontName.HELVETICA_BOLD;
import static org.apache.pdfbox.pdmodel.font.Standard14Fonts.FontName.TIMES_BOLD;
import static org.apache.pdfbox.pdmodel.font.Standard14Fonts.FontName.TIMES_ROMAN;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import rollcast.layout.MadePage.Fact;
import rollcast.layout.MadePage.Token;

/** Makes up pages of paragraphs, addresses, fields, tables and price lists, in many styles. */
final class PageMaker {
    private static final String[] WORDS = ("order paper goods within thirty days please keep your receipt market garden"
                    + " bread coffee delivery of the and a to in is will all it quality shipping payment balance")
            .split(" ");
    private static final String[] HEADINGS = {"Qty", "Unit price", "Tax", "Debit", "Credit", "Net", "Amount"};
    private static final String[] LABELS = {"Date", "Invoice number", "Customer", "Pay by", "Order reference"};
    private static final String[] FIELDS = {"Article", "Colour", "Shelf", "Sold by", "Customer", "Ordered", "Packed"};
    private static final String[] TOTALS = {"Net amount", "Sales tax at 20%", "Amount to pay now"};
    private static final String HEBREW = "אבגדהוויייכלמנסעפקרשת";

    /** The initial forms of some Arabic letters. The medial form is the next character, and the final one the last. */
    private static final int[] ARABIC = {0xFE91, 0xFE97, 0xFEA3, 0xFEB3, 0xFECB, 0xFED3, 0xFEDF, 0xFEE3, 0xFEE7, 0xFEF3
    };

    private static final int[] TABLE_FORMS = {5, 7, 8, 12, 14};
    private static final float BLACK = 0;
    private static final int ALL_FORMS = 20;

    private final Random random;
    private final MadePage page = new MadePage();
    private final PDFont plain;
    private final PDFont bold;
    private final double size;
    private final double pitch;
    private final double left;
    private final double right;
    private final int money;
    private final int forms;
    private double y;

    private PageMaker(long seed, int forms) throws IOException {
        this.forms = forms;
        random = new Random(new Random(seed).nextLong());
        int family = random.nextInt(5) / 2;
        plain = new PDType1Font(List.of(HELVETICA, TIMES_ROMAN, COURIER).get(family));
        bold = new PDType1Font(List.of(HELVETICA_BOLD, TIMES_BOLD, COURIER_BOLD).get(family));
        size = 8 + random.nextInt(9) / 2.0;
        pitch = size * (1.15 + 0.3 * random.nextDouble());
        left = 35 + random.nextInt(40);
        right = 560 - random.nextInt(40);
        money = random.nextInt(4);
        y = 70;
    }

    static MadePage page(long seed) throws IOException {
        return page(seed, ALL_FORMS);
    }

    /** A page of the first so many forms. Such a page stays the same when forms are added. */
    static MadePage page(long seed, int forms) throws IOException {
        PageMaker maker = new PageMaker(seed, forms);
        for (int parts = 2 + maker.random.nextInt(3); parts > 0 && maker.y < 480; parts--) {
            maker.part();
            maker.y += maker.pitch * (0.6 + 2 * maker.random.nextDouble());
        }
        return maker.page;
    }

    private void part() throws IOException {
        part(random.nextInt(forms));
    }

    private void part(int form) throws IOException {
        switch (form) {
            case 0 -> y = paragraph(left, right, 2 + random.nextInt(3), random.nextInt(3) / 2.0);
            case 1 -> twoColumns();
            case 2 -> rightToLeft();
            case 3, 4 -> sideBySide();
            case 5 -> priceList();
            case 6 -> largeLetters();
            case 11 -> severalBlocks();
            case 12, 13 -> tableOfWords();
            case 14 -> fieldsOfWords();
            case 15 -> twoLists();
            case 16 -> fieldsInPairs();
            case 17 -> typedPriceList();
            case 18, 19 -> {
                page.hold();
                part(TABLE_FORMS[random.nextInt(TABLE_FORMS.length)]);
                page.drawColumnByColumn();
            }
            default -> table();
        }
    }

    private double paragraph(double from, double to, int lines, double align) throws IOException {
        List<Token> words = new ArrayList<>();
        for (int line = 0; line < lines; line++) {
            String text = line(
                    () -> random.nextInt(12) == 0 ? amount() : word(),
                    plain,
                    (to - from) * (line == lines - 1 ? 0.6 : 1));
            words.addAll(write(text, plain, from, to, align, y + line * pitch, BLACK));
        }
        page.facts.add(new Fact.Passage(words, false));
        return y + lines * pitch;
    }

    private void twoColumns() throws IOException {
        double middle = (left + right) / 2;
        y = Math.max(paragraph(left, middle - size, 5 + random.nextInt(3), 0), paragraph(middle + size, right, 5, 0));
    }

    private void rightToLeft() throws IOException {
        Supplier<String> words = random.nextBoolean() ? this::hebrew : this::arabic;
        List<Token> read = new ArrayList<>();
        for (int line = 0, lines = 1 + random.nextInt(3); line < lines; line++, y += 1.2 * pitch) {
            String text = line(words, page.unicode(), (right - left) * (line == lines - 1 ? 0.7 : 1));
            List<Token> written = write(text, page.unicode(), left, right, 1, y, BLACK);
            Collections.reverse(written);
            read.addAll(written);
        }
        page.facts.add(new Fact.Passage(read, true));
    }

    /** An address, and beside it another or some fields, with their lines in step or not. */
    private void sideBySide() throws IOException {
        double middle = (left + right) / 2;
        double top = y;
        double end = address(left + 4, middle - size, top, pitch, 0);
        boolean inStep = random.nextBoolean();
        double start = inStep ? top : top + pitch * random.nextDouble();
        double step = inStep ? pitch : pitch * (1 + 0.3 * random.nextDouble());
        if (random.nextBoolean()) {
            y = address(middle + size, right - 4, start, step, random.nextInt(2));
        } else {
            y = start;
            int align = random.nextInt(2);
            for (int field = random.nextInt(3); field < LABELS.length; field++, y += step) {
                String value = random.nextBoolean() ? "2026-03-1" + field : String.valueOf(random.nextInt(100_000));
                page.facts.add(new Fact.Pair(
                        write(LABELS[field], bold, middle + size, right, 0, y, BLACK),
                        write(value, plain, middle + 11.5 * size, right - 4, align, y, BLACK)));
            }
        }
        y = Math.max(y, end);
        if (random.nextInt(3) == 0) {
            grid(List.of(left, middle, right), List.of(top - 1.2 * size, y - size / 2));
        }
        y += size / 2;
    }

    private double address(double from, double to, double top, double step, double align) throws IOException {
        List<Token> words = new ArrayList<>();
        int lines = 3 + random.nextInt(3);
        for (int line = 0; line < lines; line++) {
            String text = line(() -> capital(word()), plain, (to - from) * (0.35 + 0.45 * random.nextDouble()));
            words.addAll(write(line == 2 ? "12 " + text : text, plain, from, to, align, top + line * step, BLACK));
        }
        page.facts.add(new Fact.Passage(words, false));
        return top + lines * step;
    }

    /** Three or four addresses in step, each under a title. */
    private void severalBlocks() throws IOException {
        int count = 3 + random.nextInt(2);
        double width = (right - left) / count;
        double end = y;
        for (int block = 0; block < count; block++) {
            double from = left + block * width;
            write(capital(word()) + " address", bold, from, right, 0, y, BLACK);
            end = Math.max(end, address(from, from + width - size, y + pitch, pitch, 0));
        }
        y = end + size;
    }

    /** Headings over rows of words, with or without amounts and rules. One row may leave a tall blank under it. */
    private void tableOfWords() throws IOException {
        int count = (int) Math.min(3 + random.nextInt(5), (right - left) / (9 * size));
        double width = (right - left) / count;
        double step = pitch + size * random.nextInt(3) / 2;
        int style = random.nextInt(3);
        boolean hasAmounts = random.nextBoolean();
        List<Double> edges = IntStream.rangeClosed(0, count)
                .mapToObj(column -> left + column * width)
                .toList();
        y += size;
        List<Double> rules = new ArrayList<>(List.of(y - step / 2 - size / 3));
        List<List<Token>> headings = new ArrayList<>();
        for (int column = 0; column < count; column++) {
            headings.add(write(FIELDS[column], bold, edges.get(column) + 4, right, 0, y, BLACK));
        }
        for (int row = 0, rows = 1 + random.nextInt(6); row < rows; row++) {
            y += step;
            rules.add(y - step / 2 - size / 3);
            List<List<Token>> cells = new ArrayList<>();
            for (int column = 0; column < count; column++) {
                String text = hasAmounts && column >= count - 2
                        ? amount()
                        : item(Math.min(width - size, 10 * size) * random.nextDouble());
                cells.add(write(text, plain, edges.get(column) + 4, right, 0, y, BLACK));
                page.facts.add(new Fact.Under(headings.get(column), cells.get(column), headings));
            }
            page.facts.add(new Fact.Row(cells));
            y += hasAmounts && row + 1 < rows && random.nextInt(8) == 0 ? 5 * size : 0;
        }
        rules.add(y + step / 2 - size / 3);
        if (style > 0 && step > 1.5 * size) {
            grid(style == 1 ? edges : List.of(), rules);
        }
        y += step + size;
    }

    /** Labels with no colon, and values that are words. */
    private void fieldsOfWords() throws IOException {
        PDFont font = random.nextBoolean() ? bold : plain;
        double tab = left + size * (12 + random.nextInt(8));
        for (int field = random.nextInt(3); field < LABELS.length; field++, y += pitch) {
            page.facts.add(new Fact.Row(List.of(
                    write(LABELS[field], font, left, right, 0, y, BLACK),
                    write(item((right - tab) * random.nextDouble()), plain, tab, right, 0, y, BLACK))));
        }
        y += size;
    }

    /** Two fields in each line, whose labels are bold or have a colon, with or without a grid. */
    private void fieldsInPairs() throws IOException {
        boolean hasColons = random.nextBoolean();
        PDFont font = hasColons && random.nextBoolean() ? plain : bold;
        double step = pitch + size * random.nextInt(3) / 2;
        double width = (right - left) / 4;
        List<Double> edges = IntStream.rangeClosed(0, 4)
                .mapToObj(column -> left + column * width)
                .toList();
        List<String> labels = new ArrayList<>(List.of(FIELDS));
        Collections.shuffle(labels, random);
        y += size;
        List<Double> rules = new ArrayList<>(List.of(y - step / 2 - size / 3));
        for (int row = 0, rows = 2 + random.nextInt(2); row < rows; row++, y += step) {
            for (int column = 0; column < 4; column += 2) {
                String value = random.nextBoolean() ? amount() : item((width - size) * random.nextDouble());
                page.facts.add(new Fact.Pair(
                        write(
                                labels.remove(0) + (hasColons ? ":" : ""),
                                font,
                                edges.get(column) + 4,
                                right,
                                0,
                                y,
                                BLACK),
                        write(value, plain, edges.get(column + 1) + 4, right, 0, y, BLACK)));
            }
            rules.add(y + step / 2 - size / 3);
        }
        if (step > 1.5 * size && random.nextBoolean()) {
            grid(edges, rules);
        }
        y += size;
    }

    /** A price list whose leaders are full stops. */
    private void typedPriceList() throws IOException {
        for (int row = 3 + random.nextInt(4); row > 0; row--, y += pitch) {
            String dish = item(200 * random.nextDouble() + 60);
            String price = amount().replace("-", "");
            double from = left + MadePage.width(dish + " ", plain, size);
            double room = right - from - MadePage.width(" " + price.replace('_', ' '), plain, size);
            List<Token> item = write(dish, plain, left, right, 0, y, BLACK);
            page.tokens.removeAll(write(
                    ".".repeat((int) (room / MadePage.width(".", plain, size))), plain, from, right, 0, y, BLACK));
            page.facts.add(new Fact.Pair(item, write(price, plain, left, right, 1, y, BLACK)));
        }
    }

    private void twoLists() throws IOException {
        double middle = (left + right) / 2;
        double end = y;
        for (double from : new double[] {left, middle + size}) {
            List<Token> words = new ArrayList<>(write(capital(word()), bold, from, right, 0, y, BLACK));
            int lines = 3 + random.nextInt(4);
            for (int line = 1; line <= lines; line++) {
                String text = line + ". " + item((middle - left - 3 * size) * (0.5 + random.nextDouble() / 2));
                words.addAll(write(text, plain, from, right, 0, y + (line + 0.5) * pitch, BLACK));
            }
            page.facts.add(new Fact.Passage(words, false));
            end = Math.max(end, y + (lines + 2) * pitch);
        }
        y = end;
    }

    private void priceList() throws IOException {
        boolean leaders = random.nextBoolean();
        for (int row = 3 + random.nextInt(4); row > 0; row--, y += pitch) {
            List<Token> item = write(item(200 * random.nextDouble() + 60), plain, left, right, 0, y, BLACK);
            List<Token> price = write(amount(), plain, left, right, 1, y, BLACK);
            Token last = item.get(item.size() - 1);
            for (double x = last.left() + last.width() + size;
                    leaders && x < price.get(0).left() - size;
                    x += size / 3) {
                page.fill(x, y - 1, 1, 1, BLACK);
            }
            page.facts.add(new Fact.Pair(item, price));
        }
    }

    private void largeLetters() throws IOException {
        double large = 24 + random.nextInt(50);
        y += large * 0.8;
        String code = "EFLTB".charAt(random.nextInt(5)) + " " + (10 + random.nextInt(90));
        page.facts.add(new Fact.Passage(page.write(code, bold, large, left, y, BLACK), false));
        y += pitch + size;
    }

    private void table() throws IOException {
        double columnWidth = MadePage.width("Unit price  ", bold, size) + size * (1 + random.nextDouble());
        int count = (int) Math.min(1 + random.nextInt(6), (right - left) * 0.7 / columnWidth);
        List<Double> edges = new ArrayList<>(List.of(left));
        for (int column = count; column >= 0; column--) {
            edges.add(right - column * columnWidth);
        }
        int style = random.nextInt(5);
        double padding = size * (style == 0 ? random.nextDouble() : 0.4 + 0.6 * random.nextDouble());
        double amountsAt = random.nextInt(4) == 0 ? 0.5 : 0;
        boolean sparse = count > 2 && random.nextInt(3) == 0;
        List<Double> rules = new ArrayList<>(List.of(y - size - padding / 2));
        if (style >= 3) {
            page.fill(left, rules.get(0), right - left, pitch + padding, style == 3 ? 0.85f : 0.2f);
        }
        float ink = style == 4 ? 1 : BLACK;
        write("Item", bold, left + 4, right, 0, y, ink);
        List<List<Token>> headings = new ArrayList<>();
        for (int column = 1; column <= count; column++) {
            String heading = HEADINGS[HEADINGS.length - 1 - count + column];
            headings.add(write(heading, bold, edges.get(column), edges.get(column + 1) - 4, 1, y, ink));
        }
        y += pitch + padding;
        for (int row = 0, rows = 2 + random.nextInt(7); row < rows && y < 700; row++) {
            int lines = random.nextInt(3) == 0 && padding > size / 3 ? 2 : 1;
            rules.add(y - size - padding / 2);
            if (style == 3 && row % 2 == 1) {
                page.fill(left, y - size - padding / 2, right - left, lines * pitch + padding, 0.87f);
            }
            double room = edges.get(1) - left - size;
            List<Token> item = write(
                    item(room * (lines > 1 ? 1 : 0.3 + 0.7 * random.nextDouble())),
                    plain,
                    left + 4,
                    right,
                    0,
                    y,
                    BLACK);
            if (lines > 1) {
                write(line(this::word, plain, room / 2), plain, left + 4, right, 0, y + pitch, BLACK);
            }
            for (int column = 1; column <= count; column++) {
                if (!sparse || column == count || random.nextBoolean()) {
                    double baseline = y + amountsAt * (lines - 1) * pitch;
                    List<Token> cell =
                            write(amount(), plain, edges.get(column), edges.get(column + 1) - 4, 1, baseline, BLACK);
                    page.facts.add(new Fact.Pair(item, cell));
                    page.facts.add(new Fact.Under(headings.get(column - 1), cell, headings));
                }
            }
            y += lines * pitch + padding;
        }
        rules.add(y - size - padding / 2);
        if (style == 1 || style == 2) {
            grid(style == 1 ? edges : List.of(), rules);
        }
        y += size * (0.3 + random.nextDouble());
        for (int total = random.nextInt(4); total < TOTALS.length; total++, y += pitch) {
            page.facts.add(new Fact.Pair(
                    write(TOTALS[total], bold, left, edges.get(count) - size, 1, y, BLACK),
                    write(amount(), plain, left, right - 4, 1, y, BLACK)));
        }
    }

    private void grid(List<Double> verticalRules, List<Double> rules) throws IOException {
        for (double rule : rules) {
            page.fill(left, rule, right - left, 0.6, BLACK);
        }
        for (double verticalRule : verticalRules) {
            page.fill(verticalRule, rules.get(0), 0.6, rules.get(rules.size() - 1) - rules.get(0) + 0.6, BLACK);
        }
    }

    private List<Token> write(
            String text, PDFont font, double from, double to, double align, double baseline, float grey)
            throws IOException {
        double slack = to - from - MadePage.width(text.replace('_', ' '), font, size);
        return page.write(text, font, size, from + align * slack, baseline, grey);
    }

    private String item(double width) {
        return capital(line(this::word, plain, width - size / 2));
    }

    private String line(Supplier<String> words, PDFont font, double width) {
        String line = words.get();
        while (true) {
            String longer = line + " " + words.get();
            if (MadePage.width(longer.replace('_', ' '), font, size) > width) {
                return line;
            }
            line = longer;
        }
    }

    private String word() {
        return WORDS[random.nextInt(WORDS.length)];
    }

    private static String capital(String text) {
        return Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    /** Rich in ones, whose bearings look like spaces. */
    private String amount() {
        StringBuilder digits = new StringBuilder();
        random.ints(6, 0, 13).forEach(digit -> digits.append(digit == 0 || digit > 9 ? 1 : digit));
        String thousands = random.nextInt(3) == 0
                ? digits.charAt(0) + List.of(",", ".", "_", "").get(money)
                : "";
        String units = digits.substring(thousands.isEmpty() ? 1 + random.nextInt(3) : 1, 4);
        return (random.nextInt(10) == 0 ? "-" : "")
                + thousands
                + units
                + (money == 0 || money == 3 ? "." : ",")
                + digits.substring(4);
    }

    private String hebrew() {
        StringBuilder word = new StringBuilder();
        random.ints(2 + random.nextInt(5), 0, HEBREW.length()).forEach(at -> word.append(HEBREW.charAt(at)));
        return word.toString();
    }

    /** As it is drawn, from the left: a final form, some medial ones, an initial one, and often the article's alef. */
    private String arabic() {
        StringBuilder word = new StringBuilder();
        for (int at = 0, length = 2 + random.nextInt(4); at < length; at++) {
            word.append((char) (ARABIC[random.nextInt(ARABIC.length)] + (at == 0 ? -1 : at < length - 1 ? 1 : 0)));
        }
        return random.nextBoolean() ? word + "\uFE8D" : word.toString();
    }
}
