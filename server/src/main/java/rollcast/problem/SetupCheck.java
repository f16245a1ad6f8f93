package rollcast.problem;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.Banner;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.printer.Printers;
import rollcast.profile.Profile;
import rollcast.render.Signals;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;
import rollcast.setting.TillSettings;

/**
 * Finds the settings of one printer that cannot have their intended effect. None is refused, since the admin may be in
 * the middle of a change.
 */
final class SetupCheck {
    private SetupCheck() {}

    /**
     * The printer's set-up problems.
     *
     * @param isMute whether it has been reached and has never answered, or cannot be asked
     */
    static List<Message> of(Printer printer, Printers printers, boolean isMute) {
        Settings settings = printer.settings();
        String name = printer.name();
        List<Message> found = new ArrayList<>();
        if (printer.isSettingUp()) {
            found.add(MessageCode.SETUP_UNFINISHED.with(name));
        }
        printers.fallbackOf(printer).ifPresent(fallback -> {
            if (printer.takesRaw() && !fallback.takesRaw()) {
                found.add(MessageCode.FALLBACK_REFUSES_RAW.with(name, fallback.name()));
            }
            if (fallback.paused()) {
                found.add(MessageCode.FALLBACK_PAUSED.with(name, fallback.name()));
            }
            Duration life = settings.get(PrinterSettings.EXPIRE);
            if (!life.isZero() && life.compareTo(settings.get(PrinterSettings.FALLBACK_AFTER)) <= 0) {
                found.add(MessageCode.EXPIRES_BEFORE_FALLBACK.with(name, fallback.name()));
            }
            if (isMute) {
                found.add(MessageCode.FALLBACK_CANNOT_SEE_STOP.with(name, fallback.name()));
            }
        });
        if (isMute && settings.get(PrinterSettings.NOTIFY).isPresent()) {
            found.add(MessageCode.NOTIFY_CANNOT_SEE_STOP.with(name));
        }
        printers.all().stream()
                .filter(other -> !other.id().equals(printer.id()) && competes(printer, other))
                .findFirst()
                .ifPresent(other -> found.add(MessageCode.ADDRESS_SHARED.with(name, other.name())));
        if (settings.get(TillSettings.BEEP) != TillSettings.Beep.NONE
                && new Signals(printer.profile(), settings).beep().isEmpty()) {
            found.add(MessageCode.CANNOT_BEEP.with(name, printer.profile().id()));
        }
        if (settings.get(PrintSettings.DRAWER) != PrintSettings.Drawer.NONE
                && !printer.profile().has(Profile.Feature.DRAWER)) {
            found.add(
                    MessageCode.CANNOT_OPEN_DRAWER.with(name, printer.profile().id()));
        }
        if (Banner.lacksFont(printer)) {
            found.add(MessageCode.LANGUAGE_NEEDS_FONT.with(name));
        }
        return found;
    }

    /**
     * Whether two entries compete for one device. Most printers take one link at a time, so both must close it between
     * jobs.
     */
    private static boolean competes(Printer one, Printer other) {
        return (keepsLink(one) || keepsLink(other)) && one.uri().isSameDevice(other.uri());
    }

    private static boolean keepsLink(Printer printer) {
        return !printer.isVirtual() && !printer.uri().scheme().equals("queue") && printer.keepsLink(false);
    }
}
