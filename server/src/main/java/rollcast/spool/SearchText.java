package rollcast.spool;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A document's text as the history stores it.
 *
 * @param firstWords shown in place of the name of a job that has none
 * @param folded the whole text, normalized for searching
 */
record SearchText(String firstWords, String folded) {
    static final SearchText NONE = new SearchText("", "");

    private static final int FIRST_WORDS_CHARS = 40;
    private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036F]");
    private static final Pattern NOT_A_WORD = Pattern.compile("[^\\p{L}\\p{N}\\p{M}]+");

    /** Makes the search text from one line of text. */
    static SearchText of(String text) {
        StringBuilder start = new StringBuilder();
        for (String word : text.substring(0, Math.min(text.length(), 20 * FIRST_WORDS_CHARS))
                .split(" ", -1)) {
            // Skip words without a letter or digit, since tills draw lines with punctuation.
            if (start.length() < FIRST_WORDS_CHARS && word.codePoints().anyMatch(Character::isLetterOrDigit)) {
                start.append(start.isEmpty() ? "" : " ");
                word.codePoints().limit(FIRST_WORDS_CHARS).forEach(start::appendCodePoint);
            }
        }
        return new SearchText(start.toString(), fold(text));
    }

    /** Normalizes text for searching: lower case, no accents, and one space before, between and after the words. */
    static String fold(String text) {
        String plain = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("");
        return NOT_A_WORD
                .matcher(" " + plain.toLowerCase(Locale.ROOT) + " ")
                .replaceAll(" ")
                .replace("ß", "ss")
                .replace('ς', 'σ')
                .replace('ı', 'i');
    }

    static String fold(Ticket ticket) {
        return fold(ticket.name() + " " + ticket.user() + " " + ticket.host());
    }
}
