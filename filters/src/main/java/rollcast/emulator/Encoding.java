package rollcast.emulator;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import rollcast.escpos.Instruction;

/** Which characters a till's bytes stand for. */
final class Encoding {
    /** ESC t. Epson's numbers come first; those that Epson leaves free are the clones'. */
    private static final Map<Integer, String> CODE_PAGES = Arrays.stream(("0=cp437 1=JIS_X0201 2=cp850 3=cp860"
                            + " 4=cp863 5=cp865 13=cp857 14=cp737 15=ISO-8859-7 16=cp1252 17=cp866 18=cp852 19=cp858"
                            + " 21=cp874 33=cp775 34=cp855 35=cp861 36=cp862 37=cp864 38=cp869 39=ISO-8859-2"
                            + " 40=ISO-8859-15 45=cp1250 46=cp1251 47=cp1253 48=cp1254 49=cp1255 50=cp1256 51=cp1257"
                            + " 52=cp1258"
                            + " 6=cp1251 7=cp866 22=cp864 23=ISO-8859-1 24=cp737 25=cp1257 28=cp855 29=cp857 255=GBK")
                    .split(" ", -1))
            .map(entry -> entry.split("=", -1))
            .collect(Collectors.toMap(entry -> Integer.valueOf(entry[0]), entry -> entry[1]));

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
    record Letter(int character, int code, boolean wide) {}

    private final Logbook logbook;
    private final ByteBuffer pending = ByteBuffer.allocate(8);
    private String codePage = "cp437";
    private String kanjiSet = "GB18030";
    private boolean kanji;
    private int country;
    private int code;

    Encoding(Logbook logbook) {
        this.logbook = logbook;
    }

    /** Returns whether the command is one that chooses characters. */
    boolean set(Instruction command) {
        switch (command.name()) {
            case "ESC t" -> codePage = CODE_PAGES.getOrDefault(command.argument(0), "page " + command.argument(0));
            case "ESC R" -> country = command.argument(0) < NATIONAL_SETS.size() ? command.argument(0) : country;
            case "FS &" -> kanji = true;
            case "FS ." -> kanji = false;
            case "FS C" -> kanjiSet = command.argument(0) % 48 == 1 ? "Big5" : "GB18030";
            default -> {
                return false;
            }
        }
        pending.clear();
        return true;
    }

    /** The characters that this byte completes. */
    List<Letter> take(int value) {
        code = pending.position() == 0 ? value : code << 8 | value;
        if (pending.position() == 0 && value < 0x80) {
            int place = NATIONAL_SETS.get(0).indexOf(value);
            int character = value == 0x7F
                    ? ' '
                    : place < 0 ? value : NATIONAL_SETS.get(country).charAt(place);
            return List.of(new Letter(character, code, false));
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
                .mapToObj(character -> new Letter(character, code, code >>> 8 != 0 && character >= 0x80))
                .toList();
    }

    private Charset charset() {
        String name = kanji ? kanjiSet : codePage;
        if (!name.startsWith("page ") && Charset.isSupported(name)) {
            return Charset.forName(name);
        }
        logbook.notDrawn("the letters of code " + name);
        return US_ASCII;
    }
}
