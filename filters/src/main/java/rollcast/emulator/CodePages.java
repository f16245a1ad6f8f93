package rollcast.emulator;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import rollcast.profile.CodePageNumbers;
import rollcast.setting.CodePage;

/** The pages that ESC t numbers, and the letters in which a printer's page differs from Java's. */
final class CodePages {
    static final String KATAKANA = CodePage.KATAKANA.charsetName();

    /** Epson's numbers come first; those that Epson leaves free are the clones'. Java lacks page 851, whose letters 869 shares. */
    private static final Map<Integer, String> BY_NUMBER = Arrays.stream(("0=cp437 1=JIS_X0201 2=cp850 3=cp860"
                            + " 4=cp863 5=cp865 11=cp869 13=cp857 14=cp737 15=ISO-8859-7 16=cp1252 17=cp866 18=cp852 19=cp858"
                            + " 21=cp874 26=cp874 33=cp775 34=cp855 35=cp861 36=cp862 37=cp864 38=cp869 39=ISO-8859-2"
                            + " 40=ISO-8859-15 45=cp1250 46=cp1251 47=cp1253 48=cp1254 49=cp1255 50=cp1256 51=cp1257"
                            + " 52=cp1258"
                            + " 6=cp1251 7=cp866 22=cp864 23=ISO-8859-1 24=cp737 25=cp1257 28=cp855 29=cp857 255=GBK")
                    .split(" ", -1))
            .map(entry -> entry.split("=", -1))
            .collect(Collectors.toMap(entry -> Integer.valueOf(entry[0]), entry -> entry[1]));

    /** The Thai code pages of Epson and of the clones. They all have the letters of TIS-620. */
    private static final Set<Integer> THAI_PAGES = Set.of(21, 22, 23, 24, 25, 26, 45, 70, 255);

    private static final int GREEK_851 = 11;
    private static final int EURO_IN_857 = 0xD5;

    /** From 0x80, and from 0xE0: Epson's page 1 has rules and signs on both sides of the kana. */
    private static final String BELOW_KANA = "▁▂▃▄▅▆▇█▏▎▍▌▋▊▉┼┴┬┤├¯─│▕┌┐└┘╭╮╰╯ ";

    private static final String ABOVE_KANA = "═╞╪╡◢◣◥◤♠♥♦♣●○╱╲╳円年月日時分秒〒市区町村人▓ ";

    /** From 0x80, where page 851 is not as 869. */
    private static final String START_OF_851 = "ÇüéâäàΆçêëèïîΈÄΉΊ ΌôöΎûùΏÖÜά£έήί";

    private CodePages() {}

    /** The charset of a code page number. Any maker's number for the printer's own page selects that page. */
    static Optional<String> charsetName(int page, CodePage own) {
        boolean isOwn = isNumberOf(own, page) || (own == CodePage.CP874 && THAI_PAGES.contains(page));
        return isOwn
                ? Optional.of(own.charsetName())
                : Optional.ofNullable(BY_NUMBER.get(page))
                        .or(() -> Arrays.stream(CodePage.values())
                                .filter(other -> isNumberOf(other, page))
                                .map(CodePage::charsetName)
                                .findFirst());
    }

    private static boolean isNumberOf(CodePage codePage, int page) {
        return Arrays.stream(CodePageNumbers.values())
                .anyMatch(family -> family.of(codePage).equals(OptionalInt.of(page)));
    }

    /** The letter of a byte above 127, if it is not the one that Java's charset gives. */
    static OptionalInt ownLetter(int page, String charsetName, int value) {
        if (charsetName.equals(KATAKANA)) {
            return value >= 0xE0 ? letter(ABOVE_KANA, value - 0xE0) : letter(BELOW_KANA, value - 0x80);
        }
        if (charsetName.equals("cp857") && value == EURO_IN_857) {
            return OptionalInt.of('€');
        }
        return page == GREEK_851 ? letter(START_OF_851, value - 0x80) : OptionalInt.empty();
    }

    private static OptionalInt letter(String letters, int index) {
        return index < letters.length() ? OptionalInt.of(letters.charAt(index)) : OptionalInt.empty();
    }
}
