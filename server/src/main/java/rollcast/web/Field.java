package rollcast.web;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import rollcast.printer.Identity;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.profile.Profile;
import rollcast.service.ProfileView;
import rollcast.service.SettingView;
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

    private record GroupLayout(String title, String names) {}

    /** The fields of a {@link ConnectionFields} stand for these. */
    static final List<String> IN_CONNECTION = List.of("info", "baud");

    /** A setting that is in none of these is shown after them. */
    private static final List<GroupLayout> GROUPS = List.of(
            new GroupLayout("", "location language profile darkness cut drawer beep"),
            new GroupLayout(
                    "group.paper",
                    "fit default-paper headers text-size charset dither orientation feed logo label copies max-length"),
            new GroupLayout("group.stops", "notify notify-format on-doubt fallback fallback-after expire"),
            new GroupLayout(
                    "group.tills",
                    "epos raw raw-port raw-address raw-silence-ms till-columns till-drawing code-page drawer-sensor"),
            new GroupLayout("group.connection", "flow serial usb-socket idle-link follow status pacing"));

    /** The settings that mean something for this printer, and any other that has been set, so that it can be undone. */
    static List<Group> of(Viewer viewer, Printer printer, List<Printer> all, List<ProfileView> profiles) {
        Map<String, String> given = printer.settings().given();
        Map<String, Field> ungrouped = new LinkedHashMap<>();
        for (SettingView setting : SettingView.all()) {
            String value = given.getOrDefault(setting.name(), "");
            if (!IN_CONNECTION.contains(setting.name())
                    && (!value.isEmpty() || applies(setting.name(), printer, all.size() > 1))) {
                ungrouped.put(
                        setting.name(),
                        new Field(viewer, setting, value, options(viewer, setting, value, printer, all, profiles)));
            }
        }
        List<Group> groups = new ArrayList<>();
        for (GroupLayout layout : GROUPS) {
            List<Field> fields = new ArrayList<>();
            Arrays.stream(layout.names().split(" ", -1))
                    .flatMap(name -> Stream.ofNullable(ungrouped.remove(name)))
                    .forEach(fields::add);
            groups.add(new Group(layout.title(), fields));
        }
        groups.add(new Group("group.other", List.copyOf(ungrouped.values())));
        return groups.stream().filter(group -> !group.fields().isEmpty()).toList();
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
