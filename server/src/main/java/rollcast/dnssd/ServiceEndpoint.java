package rollcast.dnssd;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import rollcast.document.Source;
import rollcast.printer.Identity;
import rollcast.printer.PrinterSettings;

/** One way to reach a printer: a service type, with its port and its TXT record. */
record ServiceEndpoint(String type, List<String> subtypes, int port, List<String> txt) {
    /** IPP Everywhere and AirPrint. */
    private static final List<String> IPP_SUBTYPES = List.of("_print", "_universal");

    /** RFC 6763, 6.1. */
    private static final int MAX_TXT_ENTRY_BYTES = 255;

    ServiceEndpoint {
        txt = txt.stream()
                .map(entry -> ServiceInstance.truncate(entry, MAX_TXT_ENTRY_BYTES))
                .toList();
    }

    static List<ServiceEndpoint> of(Identity identity, String host, int port, String mopriaCertified) {
        String page = host + ":" + port + "/" + identity.webPath();
        List<String> ipp = ippEntries(identity, mopriaCertified);
        // Each adminurl must equal the printer-more-info that a client gets by the same way.
        List<ServiceEndpoint> endpoints = new ArrayList<>(List.of(
                new ServiceEndpoint("_ipp._tcp", IPP_SUBTYPES, port, txt(identity, "http://" + page, ipp)),
                new ServiceEndpoint("_ipps._tcp", IPP_SUBTYPES, port, txt(identity, "https://" + page, ipp))));
        int rawPort = identity.printer().settings().get(PrinterSettings.RAW_PORT);
        if (rawPort > 0) {
            // A client that could take either way prefers the lower number, which is IPP's.
            List<String> raw = List.of("priority=99", "pdl=" + Source.ESC_POS, "Binary=T", "Transparent=T");
            endpoints.add(new ServiceEndpoint(
                    "_pdl-datastream._tcp", List.of(), rawPort, txt(identity, "http://" + page, raw)));
        }
        return endpoints;
    }

    List<byte[]> txtBytes() {
        return txt.stream().map(entry -> entry.getBytes(UTF_8)).toList();
    }

    private static List<String> txt(Identity identity, String adminUrl, List<String> ofType) {
        Stream<String> always = Stream.of(
                "txtvers=1",
                "qtotal=1",
                "ty=" + identity.makeAndModel(),
                "product=(" + identity.makeAndModel() + ")",
                "note=" + identity.location(),
                "adminurl=" + adminUrl,
                "UUID=" + identity.printer().id(),
                "Color=F",
                "Duplex=F");
        return Stream.concat(always, ofType.stream()).toList();
    }

    private static List<String> ippEntries(Identity identity, String mopriaCertified) {
        Stream<String> always = Stream.of(
                "priority=0",
                "rp=" + identity.ippPath(),
                "pdl=" + String.join(",", Identity.formats()),
                "URF=" + String.join(",", identity.urf()),
                "kind=" + String.join(",", Identity.KINDS),
                "PaperMax=legal-A4",
                "Scan=F",
                "Fax=F",
                "TLS=1.2");
        Stream<String> claim =
                mopriaCertified.isEmpty() ? Stream.empty() : Stream.of("mopria-certified=" + mopriaCertified);
        return Stream.concat(always, claim).toList();
    }
}
