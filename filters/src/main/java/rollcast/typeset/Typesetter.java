package rollcast.typeset;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.lang.Character.UnicodeScript;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.receipt.Area;
import rollcast.receipt.Block;
import rollcast.receipt.Block.Code;
import rollcast.receipt.Block.Code.Caption;
import rollcast.receipt.Block.Row;
import rollcast.receipt.Block.Rule;
import rollcast.receipt.Column;
import rollcast.receipt.Column.Wrap;
import rollcast.receipt.Span;
import rollcast.receipt.Style;
import rollcast.receipt.Symbology.Symbol;
import rollcast.typeset.TextLines.TextLine;

/** Sets the blocks of one document, and keeps its warnings. For one thread. */
public final class Typesetter {
    /** The pitch of lines, unless a row asks for another. */
    public static final double NATURAL_PITCH_EM = LinePainter.NATURAL_PITCH_EM;

    private static final int LETTERS_NAMED = 5;
    private static final int UNBOUNDED_DOTS = 1 << 20;
    private static final Set<UnicodeScript> EAST_ASIAN =
            EnumSet.of(UnicodeScript.HAN, UnicodeScript.HIRAGANA, UnicodeScript.KATAKANA, UnicodeScript.HANGUL);

    private final int paperDots;
    private final Glyphs glyphs = new Glyphs();
    private final Shaper shaper = new Shaper();
    private final LinePainter lettering = new LinePainter(glyphs, shaper);
    private boolean codeFailed;

    public Typesetter(int paperDots) {
        this.paperDots = paperDots;
    }

    /** From the top down. A row's lines are set only as they are taken, since it may be longer than a job may be. */
    public Stream<Strip> set(Block.Typeset block) {
        if (block instanceof Row row) {
            return lines(row).map(line -> lettering.draw(line, row)).map(strip -> turned(strip, row));
        }
        return block instanceof Rule rule ? Stream.of(rule(rule)) : code((Code) block);
    }

    /** How wide text is if it is not wrapped. */
    public int widthDots(List<Span> spans) {
        TextLines lines =
                new TextLines(new Column(new Area(0, UNBOUNDED_DOTS, Area.Align.LEFT), spans, Wrap.WORDS), shaper);
        int widest = 0;
        for (Optional<TextLine> line = lines.next(); line.isPresent(); line = lines.next()) {
            widest = Math.max(widest, line.get().dots());
        }
        return widest;
    }

    /** What has not come out as it was written, so far. */
    public List<String> warnings() {
        return Message.texts(warningMessages());
    }

    public List<Message> warningMessages() {
        List<Message> warnings = new ArrayList<>();
        if (!glyphs.missing().isEmpty()) {
            warnings.add(missingLetters(glyphs.missing()));
        }
        if (shaper.hasFailed()) {
            warnings.add(MessageCode.LETTERS_NOT_SHAPED.with());
        }
        if (codeFailed) {
            warnings.add(MessageCode.BARCODE_AS_TEXT.with());
        }
        return warnings;
    }

    Stream<List<Placed>> lines(Row row) {
        List<TextLines> columns = row.columns().stream()
                .map(column -> new TextLines(column, shaper))
                .toList();
        return Stream.generate(() -> nextLine(row, columns))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow);
    }

    private static Optional<List<Placed>> nextLine(Row row, List<TextLines> columns) {
        List<Placed> placed = new ArrayList<>();
        boolean any = false;
        for (int i = 0; i < columns.size(); i++) {
            TextLine line = columns.get(i).next().orElse(null);
            if (line != null) {
                any = true;
                int left = row.columns().get(i).area().leftOf(line.dots(), line.isRightToLeft());
                for (Cell cell : VisualOrder.of(line)) {
                    placed.add(new Placed(cell, left));
                    left += cell.dots();
                }
            }
        }
        return any ? Optional.of(placed) : Optional.empty();
    }

    private Strip turned(Strip strip, Row row) {
        return row.isUpsideDown()
                ? strip.transformed(new AffineTransform(-1, 0, 0, -1, paperDots, strip.heightDots()))
                : strip;
    }

    private static Strip rule(Rule rule) {
        int top = (rule.heightDots() - rule.thicknessDots()) / 2;
        List<Shape> ink = new ArrayList<>();
        ink.add(new Rectangle(rule.leftDots(), top, rule.rightDots() - rule.leftDots(), rule.thicknessDots()));
        rule.bordersAbove().forEach(x -> ink.add(LinePainter.border(x, 0, top + rule.thicknessDots())));
        rule.bordersBelow().forEach(x -> ink.add(LinePainter.border(x, top, rule.heightDots() - top)));
        return new Strip(ink, rule.heightDots());
    }

    /** A code that cannot be drawn leaves its data on the paper, for a person to read. */
    private Stream<Strip> code(Code code) {
        Symbol symbol = code.symbology().encode(code.data()).orElse(null);
        Strip strip = symbol == null
                ? null
                : Codes.draw(code, symbol.modules(), paperDots).orElse(null);
        if (symbol == null || strip == null) {
            codeFailed = true;
            return text(new String(code.data().getBytes(ISO_8859_1), UTF_8), code.area());
        }
        Rectangle bars = strip.ink().get(0).getBounds();
        int width = Math.min(paperDots, Math.max(bars.width, symbol.caption().length() * Style.NORMAL.columnDots()));
        Area under = new Area(
                new Area(bars.x, bars.width, Area.Align.CENTER).leftOnPaper(width, paperDots),
                width,
                Area.Align.CENTER);
        List<Strip> strips = new ArrayList<>(List.of(strip));
        if (code.caption() == Caption.ABOVE || code.caption() == Caption.BOTH) {
            strips.addAll(0, text(symbol.caption(), under).toList());
        }
        if (code.caption() == Caption.BELOW || code.caption() == Caption.BOTH) {
            strips.addAll(text(symbol.caption(), under).toList());
        }
        return strips.stream();
    }

    private Stream<Strip> text(String text, Area area) {
        return set(new Row(List.of(new Column(area, List.of(new Span(text, Style.NORMAL)), Wrap.LETTERS)), List.of()));
    }

    private static Message missingLetters(Set<Integer> missing) {
        String named = missing.stream()
                .limit(LETTERS_NAMED)
                .map(letter -> Character.isLetter(letter) ? Character.toString(letter) : "U+%04X".formatted(letter))
                .collect(joining(" "));

        List<Message> packages = missing.stream()
                .map(UnicodeScript::of)
                .map(script -> EAST_ASIAN.contains(script)
                        ? "fonts-noto-cjk"
                        : script == UnicodeScript.COMMON ? "fonts-symbola" : "fonts-noto-core")
                .distinct()
                .map(MessageCode.OTHER::with)
                .toList();
        int more = missing.size() - LETTERS_NAMED;
        return MessageCode.FONT_MISSING.with(
                more > 0 ? MessageCode.AND_MORE.with(named, more) : named, Message.join(MessageCode.BOTH, packages));
    }
}
