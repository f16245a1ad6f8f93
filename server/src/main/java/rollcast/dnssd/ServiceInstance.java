package rollcast.dnssd;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.List;

/** One printer as it is announced. */
record ServiceInstance(String name, String host, List<ServiceEndpoint> endpoints) {
    /** RFC 6763, 4.1.1. */
    private static final int MAX_NAME_BYTES = 63;

    /** The name to try at the given attempt: "Till", then "Till (2)" and so on. */
    static String name(String wanted, int attempt) {
        String suffix = attempt == 1 ? "" : " (" + attempt + ")";
        String plain = Normalizer.normalize(wanted, Normalizer.Form.NFC).replaceAll("\\p{Cc}", " ");
        return truncate(plain.strip(), MAX_NAME_BYTES - suffix.length()).strip() + suffix;
    }

    /** Shortens to so many bytes of UTF-8, never inside a character. */
    static String truncate(String text, int maxBytes) {
        byte[] bytes = text.getBytes(UTF_8);
        int end = Math.min(bytes.length, maxBytes);
        while (end < bytes.length && (bytes[end] & 0xC0) == 0x80) {
            end--;
        }
        return new String(bytes, 0, end, UTF_8);
    }
}
