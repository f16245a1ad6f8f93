package rollcast.printer;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import rollcast.message.MessageCode;
import rollcast.setting.SettingException;
import rollcast.transport.DeviceUri;

/**
 * A name as a person gives it, such as "Front counter".
 *
 * @param shown what print dialogs and the page call the printer
 * @param inAddress what stands in its URLs, such as front-counter
 */
public record PrinterName(String shown, String inAddress) {
    /** The form of a name that appears unescaped in URLs, DNS-SD records and file names. */
    static final Pattern IN_ADDRESS = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,39}");

    private static final int MAX_LETTERS = 60;
    private static final int MAX_DERIVED_LETTERS = 35;

    public static PrinterName of(String typed) {
        String shown = Normalizer.normalize(typed, Normalizer.Form.NFC)
                .replaceAll("\\h+", " ")
                .strip();
        if (shown.isEmpty()
                || shown.codePointCount(0, shown.length()) > MAX_LETTERS
                || shown.chars().anyMatch(Character::isISOControl)) {
            throw new SettingException(MessageCode.BAD_PRINTER_NAME.with(MAX_LETTERS));
        }
        return new PrinterName(shown, IN_ADDRESS.matcher(shown).matches() ? shown : derived(shown));
    }

    /**
     * Derives the name for URLs. If letters are lost, four digits keep two names apart. The same name always gives the
     * same result.
     */
    private static String derived(String shown) {
        String latin = Normalizer.normalize(shown.toLowerCase(Locale.ROOT), Normalizer.Form.NFKD)
                .replaceAll("[\\p{M}'’]", "")
                .replace("ß", "ss")
                .replace("æ", "ae")
                .replace("œ", "oe")
                .replace('ø', 'o')
                .replace('ł', 'l')
                .replace('đ', 'd')
                .replace('ı', 'i');
        String words = latin.replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
        boolean whole = !words.isEmpty()
                && words.length() <= MAX_DERIVED_LETTERS
                && latin.codePoints().noneMatch(each -> each > 'z' && Character.isLetterOrDigit(each));
        if (whole) {
            return words;
        }
        String start = words.isEmpty() ? "printer" : words.substring(0, Math.min(words.length(), MAX_DERIVED_LETTERS));
        return start.replaceFirst("-$", "") + "-%04x".formatted(latin.hashCode() & 0xFFFF);
    }

    /**
     * Like {@link #shownIn(DeviceUri)}, for a renamed printer. The old display name is dropped if the old address was
     * made from it.
     */
    public DeviceUri shownIn(DeviceUri uri, Printer before) {
        String info = before.settings().get(PrinterSettings.INFO);
        boolean outdated = !inAddress.equals(before.name())
                && !info.isBlank()
                && (derived(info).equalsIgnoreCase(before.name()) || info.equalsIgnoreCase(before.name()));
        return shownIn(outdated ? uri.without(PrinterSettings.INFO) : uri);
    }

    /** The URI, with this name as its {@code info} if the name in the address differs. */
    public DeviceUri shownIn(DeviceUri uri) {
        return shown.equals(inAddress) ? uri : uri.with(PrinterSettings.INFO, shown);
    }
}
