package rollcast.emulator;

import java.util.Arrays;
import java.util.List;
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

    /** The numbers of pages that are no {@link CodePage}. Java lacks page 851, whose letters 869 shares. */
    private static final Map<Integer, String> RARE_PAGES = Arrays.stream(
                    ("11=cp869 15=ISO-8859-7 23=ISO-8859-1 26=cp874"
                                    + " 28=cp855 34=cp855 35=cp861 38=cp869 39=ISO-8859-2 40=ISO-8859-15 255=GBK")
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

    /**
     * The charset of a code page number. Any maker's number for the printer's own page selects that page. Otherwise
     * the printer's numbering comes first, and then Epson's and the other makers'.
     */
    static Optional<String> charsetName(int page, CodePage own, CodePageNumbers numbers) {
        List<CodePage> ofMakers = Arrays.stream(CodePageNumbers.values())
                .flatMap(family -> family.page(page).stream())
                .toList();
        boolean isOwn = ofMakers.contains(own) || (own == CodePage.CP874 && THAI_PAGES.contains(page));
        return (isOwn ? Optional.of(own) : numbers.page(page))
                .map(CodePage::charsetName)
                .or(() -> Optional.ofNullable(RARE_PAGES.get(page)))
                .or(() -> ofMakers.stream().map(CodePage::charsetName).findFirst());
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
