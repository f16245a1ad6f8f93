package rollcast.emulator;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import rollcast.escpos.Instruction;
import rollcast.profile.CodePageNumbers;
import rollcast.setting.CodePage;
import rollcast.typeset.Glyphs;

/** Which characters a till's bytes stand for. */
final class Encoding {
    private static final int JAPAN = 8;
    private static final int SUNMI_UTF_8 = 0xFF;

    /** The encodings of ESC 9. */
    private static final Map<Integer, CodePage> CLONE_ENCODINGS =
            Map.of(1, CodePage.UTF_8, 3, CodePage.BIG5, 4, CodePage.SHIFT_JIS, 5, CodePage.EUC_KR);

    /** ESC R: what each country puts in the places of the first. */
    private static final List<String> NATIONAL_SETS = List.of(
            "#$@[\\]^`{|}~",
            "#$à°ç§^`éùè¨",
            "#$§ÄÖÜ^`äöüß",
            "£$@[\\]^`{|}~",
            "#$@ÆØÅ^`æøå~",
            "#¤ÉÄÖÅÜéäöåü",
            "#$@°\\é^ùàòèì",
            "₧$@¡Ñ¿^`¨ñ}~",
            "#$@[¥]^`{|}~",
            "#¤ÉÆØÅÜéæøåü",
            "#$ÉÆØÅÜéæøåü",
            "#$á¡Ñ¿é`íñóú",
            "#$á¡Ñ¿éüíñóú",
            "#$@[₩]^`{|}~",
            "#$ŽŠĐĆČžšđćč",
            "#¥@[\\]^`{|}~");

    /**
     * @param code its bytes as one number
     * @param wide whether it takes the cell of a Chinese character
     */
    record DecodedLetter(int character, int code, boolean wide) {}

    private final CommandLog log;
    private final ByteBuffer pending = ByteBuffer.allocate(8);
    private final CodePage own;
    private final CodePageNumbers numbers;
    private int page;
    private String codePage;
    private boolean kanji;
    private boolean secondKanjiSet;
    private boolean isEpsonsUtf8;
    /** UTF-8, or another charset that a command has selected by name. It overrides the code page. */
    private @Nullable CodePage named;

    private int country;
    private int code;

    /** @param own the page that the printer starts with */
    Encoding(CommandLog log, CodePage own, CodePageNumbers numbers) {
        this.numbers = numbers;
        this.log = log;
        this.own = own;
        kanji = own.hasTwoBytes();
        named = own == CodePage.UTF_8 ? own : null;
        codePage = (kanji || named != null ? CodePage.CP437 : own).charsetName();
    }

    /** Returns whether the command is one that chooses characters. */
    boolean set(Instruction command) {
        switch (command.op()) {
            case CODE_PAGE -> {
                page = command.argument(0);
                codePage = CodePages.charsetName(page, own, numbers).orElse("page " + page);
            }
            case COUNTRY -> country = command.argument(0) < NATIONAL_SETS.size() ? command.argument(0) : country;
            case KANJI_ON -> kanji = true;
            case KANJI_OFF -> {
                kanji = false;
                named = own == CodePage.UTF_8 || isEpsonsUtf8 ? CodePage.UTF_8 : null;
            }
            case CLONE_ENCODING -> named = CLONE_ENCODINGS.get(command.argument(0));
            case KANJI_SET -> {
                secondKanjiSet = command.argument(0) % 48 == 1;
                named = command.argument(0) == SUNMI_UTF_8 || own == CodePage.UTF_8 || isEpsonsUtf8
                        ? CodePage.UTF_8
                        : null;
            }
            default -> {
                return false;
            }
        }
        pending.clear();
        return true;
    }

    /** FS ( C. Function 48 chooses between the code page and UTF-8. */
    void select(byte[] request) {
        if (request.length == 2 && request[0] == 48) {
            isEpsonsUtf8 = request[1] % 48 == 2;
            named = isEpsonsUtf8 ? CodePage.UTF_8 : null;
            pending.clear();
        }
    }

    /** The characters that this byte completes. */
    List<DecodedLetter> take(int value) {
        code = pending.position() == 0 ? value : code << 8 | value;
        if (pending.position() == 0 && value < 0x80) {
            int place = NATIONAL_SETS.get(0).indexOf(value);
            int character = value == 0x7F
                    ? ' '
                    : place < 0 ? value : NATIONAL_SETS.get(country).charAt(place);
            return List.of(new DecodedLetter(character, code, false));
        }
        OptionalInt special = kanji || secondKanjiSet || named != null || pending.position() > 0
                ? OptionalInt.empty()
                : CodePages.ownLetter(page, codePage, value);
        if (special.isPresent()) {
            return List.of(new DecodedLetter(special.getAsInt(), code, false));
        }
        CharBuffer text = CharBuffer.allocate(pending.capacity());
        pending.put((byte) value).flip();
        charset()
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .decode(pending, text, false);
        pending.compact();
        return text.flip()
                .codePoints()
                .mapToObj(character -> new DecodedLetter(
                        character,
                        code,
                        named == CodePage.UTF_8
                                ? Glyphs.columns(character) == 2
                                : code >>> 8 != 0 && character >= 0x80))
                .toList();
    }

    /** FS C 1 is Shift JIS on an Epson, where it needs no FS &amp;, and Big5 on the Chinese clones. */
    private CodePage kanjiSet() {
        if (!secondKanjiSet) {
            return own.hasTwoBytes() ? own : CodePage.GBK;
        }
        boolean japanese =
                !kanji || own == CodePage.SHIFT_JIS || country == JAPAN || codePage.equals(CodePages.KATAKANA);
        return japanese ? CodePage.SHIFT_JIS : CodePage.BIG5;
    }

    private Charset charset() {
        String name = named != null
                ? named.charsetName()
                : kanji || secondKanjiSet ? kanjiSet().charsetName() : codePage;
        if (!name.startsWith("page ") && Charset.isSupported(name)) {
            return Charset.forName(name);
        }
        log.notDrawn("the letters of code " + name);
        return US_ASCII;
    }
}
