package rollcast.service;

import java.util.List;
import rollcast.printer.PrinterSettings;
import rollcast.setting.PrintSettings;
import rollcast.setting.Setting;

/**
 * A setting as people and programs are shown it.
 *
 * @param choices every value, if there are only a few
 * @param ofJob whether a job can set it too
 */
public record SettingView(
        String name, String byDefault, String values, List<String> choices, String help, boolean ofJob) {
    /** The settings that a printer takes. */
    public static List<SettingView> all() {
        return PrinterSettings.ALL.stream().map(SettingView::of).toList();
    }

    public static SettingView of(Setting<?> setting) {
        return new SettingView(
                setting.name(),
                setting.defaultText(),
                setting.values(),
                setting.choices(),
                setting.help(),
                PrintSettings.ALL.contains(setting));
    }
}
