package rollcast.spool;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.render.RawJob;
import rollcast.setting.PrintSettings;
import rollcast.setting.Setting;
import rollcast.setting.Settings;
import rollcast.setting.TillSettings;

/** Merges a job's own settings with those of the printer that it was sent to, and of the one that prints it. */
record JobSettings(Printers printers, Logos logos) {
    Settings of(Job job, Printer printer) {
        Optional<Printer> origin =
                job.routing().isRerouted() ? printers.withId(job.routing().origin()) : Optional.of(printer);
        Settings settings = job.routing().isRerouted() ? rerouted(job, origin, printer) : job.settingsOn(printer);
        return logos.added(
                withBeep(settings, job, origin.orElse(printer), printer),
                job.routing().origin());
    }

    /** The settings of a rerouted job on that printer. {@code origin} is empty if that printer has been removed. */
    private static Settings rerouted(Job job, Optional<Printer> origin, Printer printer) {
        Settings home = origin.map(Printer::settings).orElse(Settings.NONE);
        Map<String, String> kept = new HashMap<>();
        PrintSettings.ALL.stream()
                .filter(Setting::travels)
                .forEach(setting -> kept.put(setting.name(), home.text(setting)));
        // Without a code page setting, the printer keeps its own code page.
        if (home.has(PrintSettings.CODE_PAGE)) {
            kept.put(PrintSettings.CODE_PAGE.name(), home.text(PrintSettings.CODE_PAGE));
        }
        origin.map(Printer::profile).ifPresent(from -> {
            kept.put(RawJob.TILL_DOTS.name(), Integer.toString(from.dots()));
            kept.put(RawJob.TILL_CODE_PAGES.name(), Setting.keyword(from.codePageNumbers()));
        });
        return job.ticket().settings().over(new Settings(kept)).over(printer.settings());
    }

    /**
     * Adds the beep setting. A job beeps if it or either printer asks for that. Only the printing printer decides how,
     * since the socket that has a buzzer on one printer may have the cash drawer on another.
     */
    private static Settings withBeep(Settings settings, Job job, Printer origin, Printer printer) {
        boolean isWanted = job.ticket().settings().has(TillSettings.BEEP)
                ? beeps(job.ticket().settings())
                : beeps(origin.settings()) || beeps(printer.settings());
        return !isWanted
                ? settings
                : settings.with(
                        TillSettings.BEEP,
                        beeps(printer.settings()) ? printer.settings().text(TillSettings.BEEP) : "buzzer");
    }

    private static boolean beeps(Settings settings) {
        return settings.get(TillSettings.BEEP) != TillSettings.Beep.NONE;
    }
}
