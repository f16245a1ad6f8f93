package rollcast.ipp;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a path names.
 *
 * @param printerName none stands for the default printer
 * @param isServerWide whether the jobs of every printer are meant
 */
record Target(IppDialect dialect, Optional<String> printerName, OptionalInt jobId, boolean isServerWide) {
    static final Target CUPS_SERVER = new Target(IppDialect.CUPS, Optional.empty(), OptionalInt.empty(), true);
    static final Target ROOT = new Target(IppDialect.EVERYWHERE, Optional.empty(), OptionalInt.empty(), true);

    // Android's "add by address" also tries /ipp/printer, /ipp and /.
    private static final Pattern EVERYWHERE =
            Pattern.compile("(?i)(?:/ipp/print(?:/(?<name>[^/]+)(?:/(?<id>\\d{1,9}))?)?|/ipp/printer|/ipp)/?");
    private static final Pattern CUPS =
            Pattern.compile("(?i)(?:/printers(?:/(?<name>[^/]+))?|/jobs(?:/(?<id>\\d{1,9}))?)/?");

    /** RFC 3986, appendix B. It takes any host, such as the {@code [v1.fe80::1+eth0]} that libcups writes. */
    private static final Pattern URI = Pattern.compile("(?s)(?:[^:/?#]+:)?(?://[^/?#]*)?(/[^?#]*)?.*");

    private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

    /** Takes a whole URI, or only its path. */
    static Optional<Target> of(String uri) {
        Matcher parts = URI.matcher(uri);
        String path = parts.matches() && parts.group(1) != null ? parts.group(1) : "/";
        if (path.equals("/")) {
            return Optional.of(ROOT);
        }
        String plain = ESCAPE.matcher(path).replaceAll(Target::unescaped);
        return match(EVERYWHERE, plain, IppDialect.EVERYWHERE).or(() -> match(CUPS, plain, IppDialect.CUPS));
    }

    private static Optional<Target> match(Pattern form, String path, IppDialect dialect) {
        Matcher parts = form.matcher(path);
        if (!parts.matches()) {
            return Optional.empty();
        }
        Optional<String> name = Optional.ofNullable(parts.group("name"));
        return Optional.of(
                new Target(dialect, name, number(parts.group("id")), dialect == IppDialect.CUPS && name.isEmpty()));
    }

    private static OptionalInt number(@Nullable String digits) {
        return digits == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(digits));
    }

    private static String unescaped(MatchResult escape) {
        return Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16)));
    }
}
