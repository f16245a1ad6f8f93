package rollcast.web;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import rollcast.printer.Identity;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.profile.Profile;
import rollcast.service.ProfileView;
import rollcast.service.SettingView;
import rollcast.setting.Setting;
import rollcast.transport.Traits;

/**
 * A setting as the form shows it.
 *
 * @param value empty if the default holds
 * @param options each value with its words, if there are only a few
 */
public record Field(Viewer viewer, SettingView setting, String value, Map<String, String> options) {
    /** A part of the form, with the key of its title. All but the first are folded away. */
    public record Group(String title, List<Field> fields) {}

    /** The settings that {@link ConnectionFields} shows instead. */
    static final List<String> IN_CONNECTION = List.of("info", "baud");

    /** The settings that mean something for this printer, and any other that has been set, so that it can be undone. */
    static List<Group> of(Viewer viewer, Printer printer, List<Printer> all, List<ProfileView> profiles) {
        Map<String, String> given = printer.settings().given();
        Map<Setting.Group, List<Field>> groups = new EnumMap<>(Setting.Group.class);
        for (Setting<?> setting : PrinterSettings.ALL) {
            String value = given.getOrDefault(setting.name(), "");
            if (!IN_CONNECTION.contains(setting.name())
                    && (!value.isEmpty() || applies(setting.name(), printer, all.size() > 1))) {
                SettingView view = SettingView.of(setting);
                groups.computeIfAbsent(setting.group(), first -> new ArrayList<>())
                        .add(new Field(viewer, view, value, options(viewer, view, value, printer, all, profiles)));
            }
        }
        return groups.entrySet().stream()
                .map(group -> new Group(
                        group.getKey() == Setting.Group.MAIN ? "" : "group." + Setting.keyword(group.getKey()),
                        group.getValue()))
                .toList();
    }

    private static boolean applies(String setting, Printer printer, boolean hasOthers) {
        String link = printer.uri().scheme();
        return switch (setting) {
            case "flow" -> link.equals("serial");
            case "serial", "usb-socket" -> link.equals("usb");
            case "follow" -> link.equals("socket");
            case "idle-link", "pacing" ->
                !printer.isVirtual() && printer.traits().medium() != Traits.Medium.PLAIN_FILE;
            case "status" -> printer.traits().medium() != Traits.Medium.PLAIN_FILE;
            case "drawer", "drawer-sensor" -> printer.profile().has(Profile.Feature.DRAWER);
            case "fallback", "fallback-after" -> hasOthers;
            // These suit one job, and hardly every job of a printer.
            case "page-ranges", "overrides", "excess-copies" -> false;
            default -> true;
        };
    }

    private static Map<String, String> options(
            Viewer viewer,
            SettingView setting,
            String value,
            Printer printer,
            List<Printer> all,
            List<ProfileView> profiles) {
        Map<String, String> options = new Labels(viewer).options(setting);
        if (setting.name().equals(PrinterSettings.PROFILE.name())) {
            profiles.forEach(
                    profile -> options.put(profile.id(), Words.model(viewer, profile.model(), profile.paperMm())));
        } else if (setting.name().equals(PrinterSettings.FALLBACK.name())) {
            all.stream()
                    .filter(other -> !other.id().equals(printer.id()))
                    .forEach(other -> options.put(other.name(), new Identity(other).displayName()));
        }
        // A value that was set in another way is offered too, or saving the form would undo it.
        if (!options.isEmpty()
                && !value.isBlank()
                && options.keySet().stream().noneMatch(value.strip()::equalsIgnoreCase)) {
            options.put(value.strip(), value.strip());
        }
        return options;
    }

    public String label() {
        return viewer.say("label." + setting.name());
    }

    public String byDefault() {
        String text = setting.byDefault().isEmpty() ? "none" : setting.byDefault();
        return options.getOrDefault(text, new Labels(viewer).of(setting.name(), text));
    }

    /** The default, in words if it is a keyword such as auto. */
    public String placeholder() {
        return viewer.words().has("value." + setting.byDefault()) ? byDefault() : setting.byDefault();
    }

    public String help() {
        return viewer.say("help." + setting.name());
    }
}
