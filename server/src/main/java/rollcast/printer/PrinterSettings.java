package rollcast.printer;

import java.util.List;
import java.util.stream.Stream;
import rollcast.profile.Profiles;
import rollcast.setting.PrintSettings;
import rollcast.setting.Setting;
import rollcast.transport.LinkSettings;

/** The settings that belong to a printer and not to a job. They are written in the query of its device URI. */
public final class PrinterSettings {
    private PrinterSettings() {}

    public static final Setting<String> PROFILE = Setting.text("profile", Profiles.DEFAULT_ID, "The printer's model.");

    public static final List<Setting<?>> OWN = List.of(PROFILE);

    /** All that a device URI may hold: the printer's own settings, and the defaults for its jobs. */
    public static final List<Setting<?>> ALL = Stream.of(OWN, LinkSettings.ALL, PrintSettings.ALL)
            .flatMap(List::stream)
            .toList();
}
