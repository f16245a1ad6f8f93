package rollcast.ipp;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The office paper of the server's locale. */
final class LocalPaper {
    /** From the Unicode CLDR. All other countries use A4. */
    private static final Set<String> LETTER_COUNTRIES =
            Set.of("BZ", "CA", "CL", "CO", "CR", "GT", "MX", "NI", "PA", "PH", "PR", "SV", "US", "VE");

    private static final Pattern POSIX_LOCALE = Pattern.compile("[a-z]{2,3}_([A-Z]{2})");

    private LocalPaper() {}

    static boolean isLetter() {
        return isLetter(System.getenv(), Locale.getDefault(Locale.Category.FORMAT));
    }

    /**
     * Whether the locale uses Letter. Java does not read LC_PAPER. A locale with no country, such as the launcher's
     * C.UTF-8, is skipped.
     */
    static boolean isLetter(Map<String, String> environment, Locale ofJava) {
        return LETTER_COUNTRIES.contains(Stream.of("LC_ALL", "LC_PAPER", "LANG")
                .map(variable -> POSIX_LOCALE.matcher(environment.getOrDefault(variable, "")))
                .filter(Matcher::lookingAt)
                .map(locale -> locale.group(1))
                .findFirst()
                .orElse(ofJava.getCountry()));
    }
}
