package rollcast.http;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An address of the ePOS-Print service. A till takes only what stands before {@code /cgi-bin}.
 *
 * @param printer the one that the path names, if it does
 */
public record EposPath(Optional<String> printer) {
    public static final String SERVICE = "/cgi-bin/epos/service.cgi";

    private static final Pattern PATH = Pattern.compile("(?:/printers/([^/]+))?" + Pattern.quote(SERVICE));

    public static Optional<EposPath> of(String path) {
        Matcher parts = PATH.matcher(path);
        return parts.matches() ? Optional.of(new EposPath(Optional.ofNullable(parts.group(1)))) : Optional.empty();
    }
}
