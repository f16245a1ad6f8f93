package rollcast.emulator;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import rollcast.document.DotFont;
import rollcast.escpos.CommandSplitter;
import rollcast.escpos.Instruction;
import rollcast.picture.Bitmap;

/** The ESC/POS commands that shape text and put it on the line. */
final class Characters {
    private static final int MAX_TABS = 32;
    private static final int MAX_USER_GLYPHS = 1024;
    private static final int THAI_SARA_AM = 0x0E33;
    private static final int THAI_NIKHAHIT = 0x0E4D;
    private static final int THAI_SARA_AA = 0x0E32;

    /** A character that the till has drawn, for the font of this width. */
    private record Slot(int fontDots, int code) {}

    private final CommandSplitter splitter;
    private final Line line;
    private final Fonts fonts;
    private final CharacterStyle style;
    private final Encoding encoding;
    private final Map<Slot, Bitmap> userGlyphs = new HashMap<>();
    private boolean usesUserGlyphs;

    /** The last letter with its marks so far, and where it began. */
    private @Nullable Bitmap cell;

    private int cellPosition;
    private List<Integer> tabDots = IntStream.rangeClosed(1, MAX_TABS)
            .mapToObj(stop -> stop * 8 * CharacterStyle.FONT_A_DOTS)
            .toList();

    Characters(CommandSplitter splitter, Line line, Fonts fonts, Encoding encoding) {
        this.splitter = splitter;
        this.line = line;
        this.fonts = fonts;
        this.style = new CharacterStyle(line);
        this.encoding = encoding;
    }

    /** Returns whether the command is a mode of text. */
    boolean set(Instruction command) throws IOException {
        switch (command.op()) {
            case TAB_STOPS ->
                tabDots = command.arguments().stream()
                        .limit(MAX_TABS)
                        .map(column -> column * style.pitchDots())
                        .toList();
            case ENCODING -> encoding.select(splitter.data(2));
            case USER_GLYPHS -> usesUserGlyphs = command.argument(0) % 2 == 1;
            case DEFINE_GLYPHS -> defineCharacters(command.argument(0), command.argument(1));
            case DELETE_GLYPH -> userGlyphs.remove(new Slot(style.fontDots(), command.argument(0)));
            case DEFINE_KANJI -> define(kanjiSlot(command), splitter.data((int) command.dataBytes()), DotFont.ROWS);
            case DELETE_KANJI -> userGlyphs.remove(kanjiSlot(command));
            default -> {
                return style.set(command) || encoding.set(command);
            }
        }
        return true;
    }

    /** Returns whether the command is text or a tab. */
    boolean draw(Instruction command) throws IOException {
        switch (command.op()) {
            case TEXT -> {
                for (Encoding.DecodedLetter letter : encoding.take(command.argument(0))) {
                    // Its ring is above the previous letter, so one cell would cut it off.
                    if (letter.character() == THAI_SARA_AM) {
                        put(new Encoding.DecodedLetter(THAI_NIKHAHIT, letter.code(), false));
                        put(new Encoding.DecodedLetter(THAI_SARA_AA, letter.code(), false));
                    } else {
                        put(letter);
                    }
                }
            }
            case TAB ->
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

    /**
     * Puts a letter on the line. A mark, such as a Thai vowel or tone, takes no column: its letter is drawn again with
     * the mark.
     */
    private void put(Encoding.DecodedLetter letter) throws IOException {
        Bitmap glyph = glyph(letter);
        if (cell != null
                && line.position() > cellPosition
                && Character.getType(letter.character()) == Character.NON_SPACING_MARK) {
            cell = withMark(cell, glyph);
            line.moveTo(cellPosition);
            line.add(style.apply(cell, false));
            return;
        }
        Bitmap piece = style.apply(glyph, letter.wide());
        line.makeRoom(piece.width());
        cell = letter.wide() ? null : glyph;
        cellPosition = line.position();
        line.add(piece);
    }

    /** A second mark above a letter is lifted over the first, which makes the line taller. */
    private static Bitmap withMark(Bitmap letter, Bitmap mark) {
        int markTop = inkTop(mark);
        int markBottom = markTop + mark.trimmed().height() - DotFont.ROWS;
        int letterTop = inkTop(letter) - letter.height();
        boolean isAbove = markTop < DotFont.ROWS / 3;
        int lift = isAbove ? Math.max(0, Math.min(Line.MARK_ROWS, markBottom - letterTop + 1)) : 0;
        Bitmap both = new Bitmap(letter.width(), Math.max(letter.height(), DotFont.ROWS + lift));
        Dots.copy(letter, both, 0, both.height() - letter.height());
        Dots.copy(mark, both, 0, both.height() - DotFont.ROWS - lift);
        return both;
    }

    private static int inkTop(Bitmap glyph) {
        return IntStream.range(0, glyph.height())
                .filter(y -> glyph.inkedBytes(y) > 0)
                .findFirst()
                .orElse(glyph.height());
    }

    private Bitmap glyph(Encoding.DecodedLetter letter) throws IOException {
        int dots = letter.wide() ? CharacterStyle.KANJI_DOTS : style.fontDots();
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
        if (rows > 0 && rows <= DotFont.ROWS && userGlyphs.size() < MAX_USER_GLYPHS) {
            userGlyphs.put(slot, Dots.fromColumns(columns, slot.fontDots(), rows));
        }
    }

    private static Slot kanjiSlot(Instruction command) {
        return new Slot(CharacterStyle.KANJI_DOTS, command.argument(0) << 8 | command.argument(1));
    }
}
