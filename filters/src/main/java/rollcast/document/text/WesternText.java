package rollcast.document.text;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Judges text that was read as Windows-1252. Any bytes can be, but those of another charset give words that no Western
 * language has: signs among the letters, no plain letter at all, or the accents of two languages.
 */
final class WesternText {
    private static final Pattern WORD = Pattern.compile("[A-Za-z[^\\x00-\\x7F\\xA0]]+");

    /** Portuguese and Spanish; French; Catalan and Italian; German and Dutch; the Nordic languages; Icelandic. */
    private static final List<String> ALPHABETS =
            List.of("áàâãçéêíñóôõúü", "àâæçéèêëîïôœùûüÿ", "àçéèíìïóòúùü", "äöüßéèëï", "åäöæøéšž", "áðéíóúýþæö");

    private static final Pattern ODD = Pattern.compile(String.join(
            "|",
            "\\uFFFD",
            // Signs that do not follow a letter, do not come before one, or do not stand between two.
            "\\p{L}[‚„†‡ƒˆ‰¡¤¥¦¨¬¯¸¹¶¿¼¾÷]",
            "[\\p{L}&&[^m]]³",
            "[†‡ƒˆ‰¤¦¨¬¯¸³¹¶]\\p{L}",
            "\\p{L}[“”«»‹›¢£§±½]\\p{L}",
            // Western letters where their languages do not put them: these are ě, č, ő, ş and ğ of other charsets.
            "ì\\p{L}|[èÈ][aeiouj]|õ(?!e)|º[a-rt-z]|^ð|þ$|þ[bcdfgklmnpst]"));

    /** Turkish has its ı, ş and ğ where Icelandic has these, and Icelandic has few lines without an acute accent. */
    private static final Pattern TURKISH = Pattern.compile("[^áéíóúæÁÉÍÓÚÆýÝ]*+[ýÝ][^áéíóúæÁÉÍÓÚÆ]*+");

    private static final int MAX_WITHOUT_PLAIN_LETTER = 2;

    /** The share of odd words that is allowed, since correct text has foreign names and signs too. */
    private static final double MAX_ODD_SHARE = 0.1;

    private WesternText() {}

    static boolean makesSense(String text) {
        Map<Boolean, Long> odd = WORD.matcher(text)
                .results()
                .map(MatchResult::group)
                .filter(word -> word.chars().anyMatch(letter -> letter > 0x7F))
                .collect(Collectors.partitioningBy(WesternText::isOdd, Collectors.counting()));
        long oddWords = odd.getOrDefault(true, 0L);
        return oddWords <= MAX_ODD_SHARE * (oddWords + odd.getOrDefault(false, 0L))
                && !TURKISH.matcher(text).matches();
    }

    private static boolean isOdd(String word) {
        boolean hasNoPlainLetter = word.chars().allMatch(letter -> letter > 0x7F)
                && word.chars().filter(Character::isLetter).findAny().isPresent()
                && word.chars().distinct().count() > MAX_WITHOUT_PLAIN_LETTER;
        int[] accented = word.toLowerCase(Locale.ROOT)
                .chars()
                .filter(letter -> letter >= 'ß' && Character.isLetter(letter))
                .toArray();
        return hasNoPlainLetter
                || ODD.matcher(word).find()
                || ALPHABETS.stream()
                        .noneMatch(
                                alphabet -> Arrays.stream(accented).allMatch(letter -> alphabet.indexOf(letter) >= 0));
    }
}
