package rollcast.web;

import static java.util.Map.entry;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rollcast.service.SettingView;

/** What the settings and their values are called on the page. One that is missing here goes by its keyword. */
public final class Labels {
    private static final Map<String, String> SETTING_LABELS = Map.ofEntries(
            entry("info", "Shown as"),
            entry("location", "Where it stands"),
            entry("language", "Language of banners and notices"),
            entry("profile", "Model (profile)"),
            entry("darkness", "Darkness"),
            entry("fit", "Pages wider than the paper"),
            entry("cut", "Cut the paper"),
            entry("drawer", "Open the cash drawer"),
            entry("notify", "Send problems to"),
            entry("notify-format", "Send problems as"),
            entry("text-size", "Text size"),
            entry("charset", "Alphabet of old text files"),
            entry("dither", "Greys and photos"),
            entry("orientation", "Which way up"),
            entry("headers", "A browser's header and footer"),
            entry("default-paper", "Paper size in print dialogs"),
            entry("feed", "Blank paper at the end"),
            entry("label", "Size of the labels"),
            entry("copies", "Copies of each job"),
            entry("excess-copies", "Copies that take too much paper"),
            entry("page-ranges", "Pages to print"),
            entry("overrides", "Settings for some pages"),
            entry("max-length", "Longest job"),
            entry("on-doubt", "If a job breaks off"),
            entry("fallback", "Backup printer"),
            entry("fallback-after", "Use the backup after"),
            entry("expire", "Drop waiting jobs after"),
            entry("status", "Ask the printer how it is"),
            entry("idle-link", "Share the printer with a till"),
            entry("drawer-sensor", "The drawer is open when its signal is"),
            entry("raw", "Take a till's own commands"),
            entry("raw-port", "Network port for tills"),
            entry("raw-address", "Open that port only at this address"),
            entry("till-columns", "Letters in a line of the till's receipts"),
            entry("till-drawing", "Draw a till's receipts as dots"),
            entry("beep", "Beep after each job"),
            entry("logo", "Print the logo"),
            entry("raw-silence-ms", "A till's longest pause, in milliseconds"),
            entry("epos", "Take receipts from tills in a browser"),
            entry("code-page", "Alphabet of a till's receipts"),
            entry("baud", "Speed of the serial cable"),
            entry("flow", "Flow control"),
            entry("follow", "Follow it to a new address"),
            entry("pacing", "Send its jobs"),
            entry("serial", "Serial number"),
            entry("usb-socket", "USB socket"));

    /** By {@code SETTING=VALUE}, or by the value alone where it means the same everywhere. */
    private static final Map<String, String> VALUE_LABELS = Map.ofEntries(
            entry("auto", "Automatic"),
            entry("fit=width", "Scale to the width"),
            entry("fit=actual", "Actual size"),
            entry("fit=reflow", "Rewrap the text"),
            entry("fit=rotate", "Turn sideways"),
            entry("fit=sideways", "Turn sideways, in strips"),
            entry("headers=drop", "Leave them out"),
            entry("headers=keep", "Print them"),
            entry("default-paper=roll", "The roll"),
            entry("language=en", "English"),
            entry("language=es", "Español"),
            entry("language=pt", "Português"),
            entry("language=de", "Deutsch"),
            entry("language=fr", "Français"),
            entry("language=id", "Bahasa Indonesia"),
            entry("language=zh", "中文"),
            entry("cut=job", "After each job"),
            entry("cut=page", "After each page"),
            entry("cut=none", "Never"),
            entry("drawer=none", "Never"),
            entry("drawer=before", "Before each job"),
            entry("drawer=after", "After each job"),
            entry("dither=text", "Best for text"),
            entry("dither=threshold", "Only black and white"),
            entry("dither=diffusion", "Best for photos"),
            entry("dither=ordered", "An even pattern"),
            entry("excess-copies=abort", "Print none"),
            entry("excess-copies=drop", "Print as many as fit"),
            entry("on-doubt=reprint", "Print it again"),
            entry("on-doubt=hold", "Wait for me"),
            entry("status=required", "Always, and wait for its answer"),
            entry("status=none", "Never"),
            entry("idle-link=auto", "Only if Windows uses the same port"),
            entry("idle-link=keep", "No"),
            entry("idle-link=release", "Yes, between jobs"),
            entry("drawer-sensor=none", "It has no sensor"),
            entry("beep=none", "No"),
            entry("beep=buzzer", "With the buzzer"),
            entry("beep=drawer", "With a sounder in the drawer's socket"),
            entry("logo=top", "At the top of each receipt"),
            entry("logo=none", "Never"),
            entry("till-drawing=auto", "If the printer cannot take them"),
            entry("raw=refuse", "No"),
            entry("raw=allow", "Yes"),
            entry("epos=refuse", "No"),
            entry("epos=allow", "Yes"),
            entry("pacing=auto", "As fast as it takes them"),
            entry("pacing=slow", "Slowly, because long jobs come out garbled"),
            entry("follow=auto", "Yes"),
            entry("follow=none", "No"),
            entry("flow=rts", "RTS/CTS"),
            entry("flow=dtr", "DTR/DSR"),
            entry("flow=xon", "XON/XOFF"),
            entry("notify-format=text", "A sentence, for ntfy"),
            entry("notify-format=json", "JSON, for Home Assistant"),
            entry("charset=windows-1252", "Western European (Windows-1252)"),
            entry("charset=windows-1250", "Central European (Windows-1250)"),
            entry("charset=windows-1251", "Cyrillic (Windows-1251)"),
            entry("charset=windows-1253", "Greek (Windows-1253)"),
            entry("charset=windows-1254", "Turkish (Windows-1254)"),
            entry("charset=windows-1255", "Hebrew (Windows-1255)"),
            entry("charset=windows-1256", "Arabic (Windows-1256)"),
            entry("charset=windows-1257", "Baltic (Windows-1257)"),
            entry("charset=windows-1258", "Vietnamese (Windows-1258)"),
            entry("charset=windows-874", "Thai (Windows-874)"),
            entry("charset=GB18030", "Chinese, simplified (GB18030, GBK)"),
            entry("charset=Big5", "Chinese, traditional (Big5)"),
            entry("charset=windows-31j", "Japanese (Shift JIS)"),
            entry("charset=windows-949", "Korean (EUC-KR)"),
            entry("charset=cp850", "Western European, DOS (850)"),
            entry("charset=cp866", "Cyrillic, DOS (866)"));

    private Labels() {}

    static Optional<String> find(String setting) {
        return Optional.ofNullable(SETTING_LABELS.get(setting));
    }

    public static String of(String setting) {
        return find(setting).orElseGet(() -> Words.of(setting));
    }

    /** The values to choose from, each with its words. A setting that takes more offers those that have words. */
    public static Map<String, String> options(SettingView setting) {
        String prefix = setting.name() + "=";
        List<String> values = setting.choices().isEmpty()
                ? VALUE_LABELS.entrySet().stream()
                        .filter(value -> value.getKey().startsWith(prefix))
                        .sorted(Map.Entry.comparingByValue())
                        .map(value -> value.getKey().substring(prefix.length()))
                        .toList()
                : setting.choices();
        Map<String, String> options = new LinkedHashMap<>();
        values.forEach(value -> options.put(value, of(setting.name(), value)));
        return options;
    }

    static String of(String setting, String value) {
        return VALUE_LABELS.getOrDefault(setting + "=" + value, VALUE_LABELS.getOrDefault(value, Words.of(value)));
    }
}
