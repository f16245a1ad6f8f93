package rollcast.printer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.Locale;

/**
 * The name under which a printer is announced. CUPS names its queue after it, and keeps only the ASCII letters and
 * digits. So a name in another script follows the name in the printer's address: "kitchen (Κουζίνα)". The other
 * way round, libcups would call it "_kitchen" and cups-browsed "kitchen", and dialogs would list both.
 */
public record ServiceName(String shown, String inAddress) {
    /** RFC 6763, 4.1.1. */
    private static final int MAX_BYTES = 63;

    public ServiceName {
        shown = Normalizer.normalize(shown, Normalizer.Form.NFC)
                .replaceAll("\\p{Cc}", " ")
                .strip();
    }

    public static ServiceName of(Printer printer) {
        return new ServiceName(new Identity(printer).displayName(), printer.name());
    }

    /** The name to try at the given attempt: "Till", then "Till (2)" and so on. */
    public String at(int attempt) {
        String name = shown.isEmpty() ? inAddress : shown;
        boolean standsAlone = survivesCups(truncate(name, MAX_BYTES));
        String prefix = standsAlone ? "" : inAddress + " (";
        String suffix = (standsAlone ? "" : ")") + (attempt == 1 ? "" : " (" + attempt + ")");
        return prefix
                + truncate(name, MAX_BYTES - prefix.length() - suffix.length()).strip()
                + suffix;
    }

    /** Whether CUPS would give both names the same queue, as it does "Küche" and "Köche". */
    public static boolean clash(String name, String other) {
        return queue(name).equals(queue(other));
    }

    /** Shortens to so many bytes of UTF-8, never inside a character. */
    public static String truncate(String text, int maxBytes) {
        byte[] bytes = text.getBytes(UTF_8);
        int end = Math.min(bytes.length, maxBytes);
        while (end < bytes.length && (bytes[end] & 0xC0) == 0x80) {
            end--;
        }
        return new String(bytes, 0, end, UTF_8);
    }

    /** Whether the queue's name has at least half of the letters. */
    private static boolean survivesCups(String name) {
        String queue = queue(name);
        return !queue.isEmpty() && 2 * letters(queue) >= letters(name);
    }

    private static String queue(String name) {
        return name.replaceAll("[^A-Za-z0-9]+", " ").strip().toLowerCase(Locale.ROOT);
    }

    private static long letters(String text) {
        return text.codePoints().filter(Character::isLetter).count();
    }
}
