package rollcast.dnssd;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.List;
import java.util.stream.Stream;
import rollcast.printer.Identity;

/** One printer as it is announced, under each of {@link #TYPES} with each of {@link #SUBTYPES}. */
record Service(String name, String host, int port, List<String> txt) {
    static final List<String> TYPES = List.of("_ipp._tcp", "_ipps._tcp");
    static final List<String> SUBTYPES = List.of("_print", "_universal");

    // RFC 6763, 4.1.1 and 6.1.
    private static final int MAX_NAME_BYTES = 63;
    private static final int MAX_TXT_ENTRY_BYTES = 255;

    /** The name to try at the given attempt: "Till", then "Till (2)" and so on. */
    static String name(String wanted, int attempt) {
        String suffix = attempt == 1 ? "" : " (" + attempt + ")";
        String plain = Normalizer.normalize(wanted, Normalizer.Form.NFC).replaceAll("\\p{Cc}", " ");
        return cut(plain.strip(), MAX_NAME_BYTES - suffix.length()).strip() + suffix;
    }

    static List<String> txt(Identity identity, String host, int port, String mopriaCertified) {
        Stream<String> always = Stream.of(
                "txtvers=1",
                "qtotal=1",
                "priority=0",
                "rp=" + identity.ippPath(),
                "ty=" + identity.makeAndModel(),
                "product=(" + identity.makeAndModel() + ")",
                "note=" + identity.location(),
                "adminurl=http://" + host + ":" + port + "/" + identity.webPath(),
                "UUID=" + identity.printer().id(),
                "pdl=" + String.join(",", Identity.formats()),
                "URF=" + String.join(",", identity.urf()),
                "kind=" + String.join(",", Identity.KINDS),
                "PaperMax=legal-A4",
                "Color=F",
                "Duplex=F",
                "Scan=F",
                "Fax=F",
                "TLS=1.2");
        Stream<String> claim =
                mopriaCertified.isEmpty() ? Stream.empty() : Stream.of("mopria-certified=" + mopriaCertified);
        return Stream.concat(always, claim)
                .map(entry -> cut(entry, MAX_TXT_ENTRY_BYTES))
                .toList();
    }

    List<byte[]> txtBytes() {
        return txt.stream().map(entry -> entry.getBytes(UTF_8)).toList();
    }

    /** Never inside a character. */
    private static String cut(String text, int maxBytes) {
        byte[] bytes = text.getBytes(UTF_8);
        int end = Math.min(bytes.length, maxBytes);
        while (end < bytes.length && (bytes[end] & 0xC0) == 0x80) {
            end--;
        }
        return new String(bytes, 0, end, UTF_8);
    }
}
