package rollcast.printer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import rollcast.message.HumanLanguage;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.picture.Bitmap;
import rollcast.picture.Greymap;
import rollcast.receipt.Area;
import rollcast.receipt.Block;
import rollcast.receipt.Column;
import rollcast.receipt.Span;
import rollcast.receipt.Style;
import rollcast.typeset.Typesetter;

/** Words between two lines, which tell the staff that a slip is not an ordinary one. */
public enum Banner {
    REPRINT(MessageCode.BANNER_REPRINT),
    REROUTED(MessageCode.BANNER_REROUTED),
    /** Printed after the remains of a job that has moved to another printer. */
    DUPLICATE(MessageCode.BANNER_DUPLICATE);

    private static final Style SMALL = Style.NORMAL.with(Style.Emphasis.BOLD, true);
    private static final Style LARGE = SMALL.scaled(1.5, 1.5);
    private static final int RULE_ROWS = 4;
    private static final Block.Row GAP = Block.Row.blank(20, List.of());
    private static final Map<Key, Optional<Bitmap>> DRAWN = new ConcurrentHashMap<>();

    private record Key(Banner banner, int dots, HumanLanguage language) {}

    private final MessageCode title;

    Banner(MessageCode title) {
        this.title = title;
    }

    /** Draws the banner in the printer's language, or in English if no font has its letters. */
    public Bitmap on(Printer printer) {
        int dots = printer.profile().dots();
        return drawn(dots, printer.humanLanguage()).orElseGet(() -> across(dots));
    }

    /** Draws the banner in English. */
    public Bitmap across(int dots) {
        return drawn(dots, HumanLanguage.EN).orElseThrow();
    }

    public static boolean lacksFont(Printer printer) {
        return printer.humanLanguage() != HumanLanguage.EN
                && REPRINT.drawn(printer.profile().dots(), printer.humanLanguage())
                        .isEmpty();
    }

    /**
     * The line under {@link #REROUTED}. If no font has the letters of the printer's name, the name in its URL is used.
     */
    public static Bitmap origin(Printer from, Printer on) {
        int dots = on.profile().dots();
        Message shown = MessageCode.FROM_PRINTER.with(new Identity(from).displayName());
        return draw(dots, List.of(line(shown.text(on.humanLanguage()), SMALL, dots), GAP))
                .or(() -> draw(
                        dots,
                        List.of(line(MessageCode.FROM_PRINTER.with(from.name()).text(), SMALL, dots), GAP)))
                .orElseThrow();
    }

    private Optional<Bitmap> drawn(int dots, HumanLanguage language) {
        return DRAWN.computeIfAbsent(new Key(this, dots, language), key -> {
            Block.Rule rule = new Block.Rule(0, dots, RULE_ROWS, RULE_ROWS, List.of(), List.of());
            List<Block.Typeset> blocks =
                    new ArrayList<>(List.of(rule, line(title.with().text(language), LARGE, dots)));
            if (this == DUPLICATE) {
                blocks.add(line(MessageCode.BANNER_DUPLICATE_WHY.with().text(language), SMALL, dots));
            }
            blocks.addAll(List.of(rule, GAP));
            return draw(dots, blocks);
        });
    }

    private static Block.Row line(String text, Style style, int dots) {
        Column column =
                new Column(new Area(0, dots, Area.Align.CENTER), List.of(new Span(text, style)), Column.Wrap.WORDS);
        return new Block.Row(List.of(column), List.of());
    }

    /** Draws the blocks. Empty if a letter is missing from the fonts. */
    private static Optional<Bitmap> draw(int dots, List<Block.Typeset> blocks) {
        Typesetter typesetter = new Typesetter(dots);
        List<Greymap> strips = blocks.stream()
                .flatMap(typesetter::set)
                .map(strip -> strip.painted(dots, 1))
                .toList();
        Bitmap picture =
                new Bitmap(dots, strips.stream().mapToInt(Greymap::height).sum());
        int top = 0;
        for (Greymap strip : strips) {
            for (int y = 0; y < strip.height(); y++, top++) {
                for (int x = 0; x < dots; x++) {
                    if (strip.tone(x, y) <= Greymap.WHITE / 2) {
                        picture.ink(x, top);
                    }
                }
            }
        }
        return Optional.of(picture).filter(any -> typesetter.warningMessages().isEmpty());
    }
}
