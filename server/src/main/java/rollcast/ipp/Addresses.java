package rollcast.ipp;

import java.net.URI;
import java.util.List;
import rollcast.ipp.IppRequest.Caller;
import rollcast.printer.Identity;
import rollcast.printer.Printer;
import rollcast.spool.Job;
import rollcast.store.ServerSettings.Announce;

/** The URIs that one client is given: on the host that it asked for, and in its dialect. */
record Addresses(Caller caller, IppDialect dialect) {
    /** Whether each of a printer's URIs has TLS. libcups joins several with commas, and then cannot use them. */
    List<Boolean> securities(Announce announce) {
        return dialect == IppDialect.CUPS || announce == Announce.PLAIN
                ? List.of(caller.secure())
                : List.of(false, true);
    }

    URI printer(Printer printer, boolean secure) {
        return ipp(secure, dialect == IppDialect.CUPS ? "printers/" + printer.name() : new Identity(printer).ippPath());
    }

    URI printer(Printer printer) {
        return printer(printer, caller.secure());
    }

    URI job(Printer printer, Job job) {
        return ipp(
                caller.secure(),
                (dialect == IppDialect.CUPS ? "jobs" : new Identity(printer).ippPath()) + "/" + job.id());
    }

    URI web(String path) {
        return URI.create((caller.secure() ? "https://" : "http://") + caller.authority() + "/" + path);
    }

    private URI ipp(boolean secure, String path) {
        return URI.create((secure ? "ipps://" : "ipp://") + caller.authority() + "/" + path);
    }
}
