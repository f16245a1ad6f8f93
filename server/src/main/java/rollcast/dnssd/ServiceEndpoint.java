package rollcast.dnssd;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import rollcast.document.Source;
import rollcast.printer.Identity;
import rollcast.printer.ServiceName;
import rollcast.setting.Settings;
import rollcast.store.ServerSettings;

/** One way to reach a printer: a service type, with its port and its TXT record. */
record ServiceEndpoint(String type, List<String> subtypes, int port, List<String> txt) {
    /** IPP Everywhere and AirPrint. */
    private static final List<String> IPP_SUBTYPES = List.of("_print", "_universal");

    /** RFC 6763, 6.1. */
    private static final int MAX_TXT_ENTRY_BYTES = 255;

    ServiceEndpoint {
        txt = txt.stream()
                .map(entry -> ServiceName.truncate(entry, MAX_TXT_ENTRY_BYTES))
                .toList();
    }

    /**
     * The endpoints of one printer.
     *
     * @param rawPort 0 if none is to be announced
     */
    static List<ServiceEndpoint> of(Identity identity, String host, int port, int rawPort, Settings server) {
        String page = host + ":" + port + "/" + identity.webPath();
        boolean tls = server.get(ServerSettings.ANNOUNCE) == ServerSettings.Announce.ALL;
        List<String> ipp = ippEntries(
                identity, tls, server.get(ServerSettings.MOPRIA_CERTIFIED).strip());
        List<ServiceEndpoint> endpoints = new ArrayList<>();
        // Port 0 says that there is no LPD, and keeps the name from a printer that has it (PWG 5100.14).
        endpoints.add(new ServiceEndpoint("_printer._tcp", List.of(), 0, List.of()));
        // Each adminurl must equal the printer-more-info that a client gets by the same way.
        endpoints.add(new ServiceEndpoint("_ipp._tcp", IPP_SUBTYPES, port, txt(identity, "http://" + page, ipp)));
        if (tls) {
            endpoints.add(new ServiceEndpoint("_ipps._tcp", IPP_SUBTYPES, port, txt(identity, "https://" + page, ipp)));
        }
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

    private static List<String> ippEntries(Identity identity, boolean tls, String mopriaCertified) {
        List<String> entries = new ArrayList<>(List.of(
                "priority=0",
                "rp=" + identity.ippPath(),
                "pdl=" + String.join(",", Identity.formats()),
                "URF=" + String.join(",", identity.urf()),
                "kind=" + String.join(",", Identity.KINDS),
                "PaperMax=legal-A4",
                "Scan=F",
                "Fax=F"));
        if (tls) {
            entries.add("TLS=1.2");
        }
        if (!mopriaCertified.isEmpty()) {
            entries.add("mopria-certified=" + mopriaCertified);
        }
        return entries;
    }
}
