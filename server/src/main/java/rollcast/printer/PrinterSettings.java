package rollcast.printer;

import static rollcast.setting.Setting.Effect.LINK;
import static rollcast.setting.Setting.Effect.RENDERING;
import static rollcast.setting.Setting.Group.CONNECTION;
import static rollcast.setting.Setting.Group.MAIN;
import static rollcast.setting.Setting.Group.PAPER;
import static rollcast.setting.Setting.Group.STOPS;
import static rollcast.setting.Setting.Group.TILLS;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rollcast.message.HumanLanguage;
import rollcast.profile.Profiles;
import rollcast.setting.PrintSettings;
import rollcast.setting.RawSettings;
import rollcast.setting.Setting;
import rollcast.transport.LinkSettings;

/** The settings that belong to a printer and not to a job. They are written in the query of its device URI. */
public final class PrinterSettings {
    private PrinterSettings() {}

    public enum OnDoubt {
        REPRINT,
        HOLD
    }

    public enum StatusUse {
        AUTO,
        REQUIRED,
        NONE
    }

    public enum IdleLink {
        AUTO,
        KEEP,
        RELEASE;

        boolean keeps(boolean isShared) {
            return this == KEEP || (this == AUTO && !isShared);
        }
    }

    public enum Epos {
        REFUSE,
        ALLOW
    }

    public enum NotifyFormat {
        AUTO,
        TEXT,
        JSON
    }

    public enum DefaultPaper {
        AUTO,
        A4,
        LETTER,
        ROLL
    }

    public enum DrawerSensor {
        AUTO,
        HIGH,
        LOW,
        NONE;

        /** Whether the drawer is open, from the pin's level now and its first known level, if any. */
        public boolean isOpen(boolean isHigh, Optional<Boolean> wasFirstHigh) {
            return wasFirstHigh.isPresent()
                    && switch (this) {
                        case AUTO -> isHigh != wasFirstHigh.get();
                        case HIGH -> isHigh;
                        case LOW -> !isHigh;
                        case NONE -> false;
                    };
        }
    }

    public static final Setting<String> PROFILE = Setting.text(
                    "profile", Profiles.DEFAULT_ID, "The profile that describes the printer's model.")
            .affecting(LINK, RENDERING)
            .in(MAIN);

    public static final Setting<String> INFO =
            Setting.text("info", "", "The name that print dialogs show, if not the printer's own.");
    public static final Setting<String> LOCATION =
            Setting.text("location", "", "Where the printer stands.").in(MAIN);
    public static final Setting<HumanLanguage> LANGUAGE = Setting.choice(
                    "language", HumanLanguage.EN, "The language of its banners, its test page and its notices.")
            .in(MAIN);
    public static final Setting<DefaultPaper> DEFAULT_PAPER = Setting.choice(
                    "default-paper",
                    DefaultPaper.AUTO,
                    "The paper size that print dialogs start with. With auto, A4 or Letter, by the server's locale.")
            .in(PAPER);
    public static final Setting<OnDoubt> ON_DOUBT = Setting.choice(
                    "on-doubt",
                    OnDoubt.REPRINT,
                    "What happens to a job that broke off: print it again, or wait for a person.")
            .in(STOPS);
    public static final Setting<StatusUse> STATUS = Setting.choice(
                    "status",
                    StatusUse.AUTO,
                    "Whether to print to a printer that has never answered, to wait for it, or never to ask.")
            .affecting(LINK)
            .in(CONNECTION);
    public static final Setting<IdleLink> IDLE_LINK = Setting.choice(
                    "idle-link",
                    IdleLink.AUTO,
                    "Keep the link open for live status, or let go of it between jobs so that a till can connect."
                            + " With auto, it is let go only if a Windows queue has the same USB or COM port.")
            .in(CONNECTION);
    public static final Setting<DrawerSensor> DRAWER_SENSOR = Setting.choice(
                    "drawer-sensor",
                    DrawerSensor.AUTO,
                    "Which level of the drawer's pin means open. With auto, the level first seen means closed.")
            .in(TILLS);

    public static final Setting<Integer> RAW_PORT = RawSettings.PORT;
    public static final Setting<RawSettings.Raw> RAW = RawSettings.RAW;
    public static final Setting<Integer> RAW_SILENCE_MS = Setting.integer(
                    "raw-silence-ms",
                    1500,
                    100,
                    60_000,
                    "How long a till may pause before what it has sent is printed.")
            .in(TILLS);
    public static final Setting<Epos> EPOS = Setting.choice(
                    "epos", Epos.REFUSE, "Whether tills may print and open the drawer as on an Epson, with ePOS-Print.")
            .in(TILLS);
    public static final Setting<String> FALLBACK = Setting.text(
                    "fallback", "", "The printer that takes over this one's jobs while it is stopped.")
            .in(STOPS);
    public static final Setting<Duration> FALLBACK_AFTER = Setting.duration(
                    "fallback-after", "30s", "How long this printer must be stopped before its backup takes over.")
            .in(STOPS);
    public static final Setting<Duration> EXPIRE = Setting.duration(
                    "expire", "0", "How long a job may wait before it is dropped. With 0, it is never dropped.")
            .in(STOPS);

    public static final Setting<Optional<URI>> NOTIFY = new Setting<Optional<URI>>(
                    "notify",
                    "",
                    "an http or https address, such as https://ntfy.sh/my-topic",
                    "Where a message is posted about a stop, a problem, or a job that did not print here.",
                    text -> text.isBlank()
                            ? Optional.of(Optional.empty())
                            : webAddress(text.strip()).flatMap(url -> Optional.of(Optional.of(url))))
            .in(STOPS);
    public static final Setting<NotifyFormat> NOTIFY_FORMAT = Setting.choice(
                    "notify-format",
                    NotifyFormat.AUTO,
                    "Whether that message is a sentence or JSON. With auto, only Home Assistant's webhooks get JSON.")
            .in(STOPS);

    public static final List<Setting<?>> OWN = List.of(
            PROFILE,
            INFO,
            LOCATION,
            LANGUAGE,
            DEFAULT_PAPER,
            ON_DOUBT,
            STATUS,
            IDLE_LINK,
            DRAWER_SENSOR,
            RAW_PORT,
            RawSettings.ADDRESS,
            RAW,
            RAW_SILENCE_MS,
            EPOS,
            FALLBACK,
            FALLBACK_AFTER,
            EXPIRE,
            NOTIFY,
            NOTIFY_FORMAT);

    /** All that a device URI may hold: the printer's own settings, and the defaults for its jobs. */
    public static final List<Setting<?>> ALL = Stream.of(OWN, LinkSettings.ALL, PrintSettings.ALL)
            .flatMap(List::stream)
            .toList();

    public static boolean takesEpos(Printer printer) {
        return printer.settings().get(EPOS) == Epos.ALLOW;
    }

    private static Optional<URI> webAddress(String text) {
        try {
            return Optional.of(new URI(text))
                    .filter(url -> text.matches("(?i)https?://.*") && url.getHost() != null && url.getPort() <= 65535);
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }
}
