package rollcast.emulator;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import rollcast.document.DotFont;
import rollcast.escpos.CommandSplitter;
import rollcast.escpos.Instruction;
import rollcast.picture.Bitmap;

/** The ESC/POS commands that shape text and put it on the line. */
final class Characters {
    private static final int MOST_TABS = 32;
    private static final int MOST_USER_GLYPHS = 1024;

    /** A character that the till has drawn, for the font of this width. */
    private record Slot(int fontDots, int code) {}

    private final CommandSplitter splitter;
    private final Line line;
    private final Fonts fonts;
    private final Style style;
    private final Encoding encoding;
    private final Map<Slot, Bitmap> userGlyphs = new HashMap<>();
    private boolean usesUserGlyphs;
    private List<Integer> tabDots = IntStream.rangeClosed(1, MOST_TABS)
            .mapToObj(stop -> stop * 8 * Style.FONT_A_DOTS)
            .toList();

    Characters(CommandSplitter splitter, Line line, Fonts fonts, Encoding encoding) {
        this.splitter = splitter;
        this.line = line;
        this.fonts = fonts;
        this.style = new Style(line);
        this.encoding = encoding;
    }

    /** Returns whether the command is a mode of text. */
    boolean set(Instruction command) throws IOException {
        switch (command.name()) {
            case "ESC D" ->
                tabDots = command.arguments().stream()
                        .limit(MOST_TABS)
                        .map(column -> column * style.pitchDots())
                        .toList();
            case "ESC %" -> usesUserGlyphs = command.argument(0) % 2 == 1;
            case "ESC &" -> defineCharacters(command.argument(0), command.argument(1));
            case "ESC ?" -> userGlyphs.remove(new Slot(style.fontDots(), command.argument(0)));
            case "FS 2" -> define(kanjiSlot(command), splitter.data((int) command.dataBytes()), DotFont.ROWS);
            case "FS ?" -> userGlyphs.remove(kanjiSlot(command));
            default -> {
                return style.set(command) || encoding.set(command);
            }
        }
        return true;
    }

    /** Returns whether the command is text or a tab. */
    boolean draw(Instruction command) throws IOException {
        switch (command.name()) {
            case Instruction.TEXT -> {
                for (Encoding.Letter letter : encoding.take(command.argument(0))) {
                    Bitmap piece = style.apply(glyph(letter), letter.wide());
                    line.makeRoom(piece.width());
                    line.add(piece);
                }
            }
            case "HT" ->
                tabDots.stream()
                        .filter(stop -> stop > line.position())
                        .findFirst()
                        .ifPresent(stop -> line.moveTo(Math.min(stop, line.areaDots())));
            default -> {
                return false;
            }
        }
        return true;
    }

    private Bitmap glyph(Encoding.Letter letter) throws IOException {
        int dots = letter.wide() ? Style.KANJI_DOTS : style.fontDots();
        Bitmap own = usesUserGlyphs || letter.wide() ? userGlyphs.get(new Slot(dots, letter.code())) : null;
        return own == null ? fonts.glyph(letter.character(), dots) : own;
    }

    private void defineCharacters(int columnBytes, int firstCode) throws IOException {
        int code = firstCode;
        for (Optional<Instruction> part = splitter.nextPart(); part.isPresent(); part = splitter.nextPart()) {
            byte[] columns = splitter.data((int) part.get().dataBytes());
            define(new Slot(style.fontDots(), code++), columns, columnBytes * 8);
        }
    }

    private void define(Slot slot, byte[] columns, int rows) {
        if (rows > 0 && rows <= DotFont.ROWS && userGlyphs.size() < MOST_USER_GLYPHS) {
            userGlyphs.put(slot, Dots.fromColumns(columns, slot.fontDots(), rows));
        }
    }

    private static Slot kanjiSlot(Instruction command) {
        return new Slot(Style.KANJI_DOTS, command.argument(0) << 8 | command.argument(1));
    }
}
