package rollcast.profile;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import rollcast.setting.CodePage;

/** How a family of printers numbers its code pages in {@code ESC t}. All agree on the first six, and on 16, 18 and 19. */
public enum CodePageNumbers {
    EPSON("CP857=13 CP737=14 CP866=17 CP874=21 CP775=33 CP862=36 CP864=37 CP1250=45 CP1251=46 CP1253=47 CP1254=48"
            + " CP1255=49 CP1256=50 CP1257=51 CP1258=52"),
    /** As in the manuals of the QR23, KMP22, PT-2 and TL24. */
    CLONE("CP1251=6 CP866=7 CP862=15 CP1253=17 CP864=22 CP737=24 CP1257=25 CP857=29 CP1250=30 CP775=31 CP1254=32"
            + " CP1255=33 CP1256=34 CP1258=35 CP874=47"),
    ZJIANG("CP866=17 CP1257=25 CP864=28 CP1255=32 CP857=61 CP862=62 CP737=64 CP1250=72 CP1251=73 CP1253=90 CP1254=91"
            + " CP1256=92 CP1258=94 CP775=95"),
    /** As in the manual of the WTP, which has few. */
    BASIC("CP866=17");

    private static final String COMMON =
            "CP437=0 KATAKANA=1 CP850=2 CP860=3 CP863=4 CP865=5 CP1252=16 CP852=18 CP858=19";

    private final String numbers;

    CodePageNumbers(String numbers) {
        this.numbers = COMMON + " " + numbers;
    }

    /** The code page's number; empty if the family lacks the page. */
    public OptionalInt of(CodePage page) {
        String start = page.name() + "=";
        return Arrays.stream(numbers.split(" ", -1))
                .filter(entry -> entry.startsWith(start))
                .mapToInt(entry -> Integer.parseInt(entry.substring(start.length())))
                .findFirst();
    }

    /** The code page that has this number; empty if none is known. */
    public Optional<CodePage> page(int number) {
        return Arrays.stream(CodePage.values())
                .filter(page -> of(page).equals(OptionalInt.of(number)))
                .findFirst();
    }

    /** Whether the number is known to mean the same page in both families. */
    public boolean agreesWith(CodePageNumbers other, int number) {
        return this == other || (page(number).isPresent() && page(number).equals(other.page(number)));
    }
}
