package rollcast.web;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rollcast.printer.PrinterSettings;
import rollcast.service.ProfileView;
import rollcast.service.SettingView;

/**
 * A setting as the form shows it.
 *
 * @param value empty if the default holds
 * @param options each value with its words, if there are only a few
 */
public record Field(SettingView setting, String value, Map<String, String> options) {
    private static final List<String> COMMON =
            List.of("info", "location", "profile", "darkness", "fit", "cut", "drawer");

    /** Every setting that a printer takes, the common ones first. */
    static List<Field> all(Map<String, String> given, List<ProfileView> profiles) {
        return SettingView.all().stream()
                .map(setting -> new Field(setting, given.getOrDefault(setting.name(), ""), options(setting, profiles)))
                .sorted(Comparator.comparing(
                        field -> field.isCommon() ? COMMON.indexOf(field.setting.name()) : COMMON.size()))
                .toList();
    }

    private static Map<String, String> options(SettingView setting, List<ProfileView> profiles) {
        Map<String, String> options = new LinkedHashMap<>();
        setting.choices().forEach(choice -> options.put(choice, Words.of(choice)));
        if (setting.name().equals(PrinterSettings.PROFILE.name())) {
            profiles.forEach(profile -> options.put(profile.id(), Words.model(profile)));
        }
        return options;
    }

    public boolean isCommon() {
        return COMMON.contains(setting.name());
    }

    public String label() {
        return switch (setting.name()) {
            case "info" -> "Shown as";
            case "profile" -> "Model";
            default -> Words.of(setting.name());
        };
    }

    public String help() {
        boolean obvious = !options.isEmpty() || setting.values().contains("text");
        return obvious ? setting.help() : setting.help() + " It takes " + setting.values() + ".";
    }
}
