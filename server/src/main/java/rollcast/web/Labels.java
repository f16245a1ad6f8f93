package rollcast.web;

import java.text.Collator;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import rollcast.printer.PrinterSettings;
import rollcast.service.SettingView;

/** What the settings and their values are called on the page. */
public record Labels(Viewer viewer) {
    /** The values to choose from, each with its words. A setting that takes more offers those that have words. */
    public Map<String, String> options(SettingView setting) {
        if (setting.name().equals(PrinterSettings.LANGUAGE.name())) {
            return viewer.languages();
        }
        String prefix = "value." + setting.name() + ".";
        List<String> values = setting.choices().isEmpty()
                ? viewer.words().keysUnder(prefix).stream()
                        .sorted(Comparator.comparing(
                                key -> viewer.say(key),
                                Collator.getInstance(viewer.words().language().locale())))
                        .map(key -> key.substring(prefix.length()))
                        .toList()
                : setting.choices();
        Map<String, String> options = new LinkedHashMap<>();
        values.forEach(value -> options.put(value, of(setting.name(), value)));
        return options;
    }

    /** The label of a value. A value with no label is a code, such as CP437 or A4. */
    String of(String setting, String value) {
        return Stream.of("value." + setting + "." + value, "value." + value)
                .filter(viewer.words()::has)
                .findFirst()
                .map(key -> viewer.say(key))
                .orElse(value.toUpperCase(Locale.ROOT));
    }
}
