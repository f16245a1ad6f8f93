package rollcast.ipp;

import java.net.URI;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import rollcast.ipp.IppRequest.Caller;
import rollcast.printer.Identity;
import rollcast.printer.Printer;
import rollcast.spool.Job;

/** The URIs of printers and jobs: {@code /ipp/print/NAME} and {@code /ipp/print/NAME/ID}. */
final class Addresses {
    // Android's "add by address" also tries /ipp/printer, /ipp and /.
    private static final Pattern PATH = Pattern.compile(
            "(?:/ipp/print(?:/([^/]+)(?:/(\\d{1,9}))?)?|/ipp/printer|/ipp)?/?", Pattern.CASE_INSENSITIVE);

    /** No name stands for the default printer. */
    record Target(Optional<String> printerName, OptionalInt jobId) {}

    private Addresses() {}

    static Optional<Target> target(@Nullable String path) {
        Matcher parts = PATH.matcher(path == null ? "" : path);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return Optional.of(new Target(
                Optional.ofNullable(parts.group(1)),
                parts.group(2) == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(parts.group(2)))));
    }

    static URI printer(Caller caller, Printer printer, boolean secure) {
        return URI.create((secure ? "ipps://" : "ipp://") + caller.authority() + "/" + new Identity(printer).ippPath());
    }

    static URI web(Caller caller, String path) {
        return URI.create((caller.secure() ? "https://" : "http://") + caller.authority() + "/" + path);
    }

    static URI job(Caller caller, Printer printer, Job job) {
        return URI.create(printer(caller, printer, caller.secure()) + "/" + job.id());
    }
}
