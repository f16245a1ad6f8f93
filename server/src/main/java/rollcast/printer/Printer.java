package rollcast.printer;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import rollcast.language.Language;
import rollcast.message.HumanLanguage;
import rollcast.profile.Profile;
import rollcast.setting.RawSettings;
import rollcast.setting.Setting;
import rollcast.setting.Settings;
import rollcast.status.StatusProtocol;
import rollcast.transport.DeviceUri;
import rollcast.transport.HardwareAddress;
import rollcast.transport.LinkSettings;
import rollcast.transport.Traits;

/**
 * A printer's settings, and what has been learnt about it.
 *
 * @param id stays the same through every change, since clients know a printer by it
 * @param profile with bands that suit its {@link #pacing}
 * @param isSettingUp whether its owner has begun the guided set-up, and has not yet confirmed a correct test page
 * @param formerNames earlier names, at which clients may still print to it
 */
public record Printer(
        UUID id,
        String name,
        DeviceUri uri,
        Profile profile,
        Traits traits,
        boolean paused,
        Proven proven,
        Instant changedAt,
        Whereabouts whereabouts,
        boolean isSettingUp,
        List<String> formerNames) {
    public Printer {
        profile = new Pacing(profile, traits, proven).banded();
    }

    Printer with(Proven now, Profile model) {
        return new Printer(id, name, uri, model, traits, paused, now, changedAt, whereabouts, isSettingUp, formerNames);
    }

    Printer with(Whereabouts now) {
        return new Printer(id, name, uri, profile, traits, paused, proven, changedAt, now, isSettingUp, formerNames);
    }

    public Settings settings() {
        return uri.settings();
    }

    public Pacing pacing() {
        return new Pacing(profile, traits, proven);
    }

    public boolean hasAnswered() {
        return proven.answered();
    }

    /** The hardware address that the printer must have. Empty if it is not known or {@code follow} is off. */
    public Optional<HardwareAddress> followedHardware() {
        return whereabouts.hardware().filter(any -> LinkSettings.follows(settings()));
    }

    public boolean isVirtual() {
        return uri.scheme().equals("virtual");
    }

    /**
     * Whether raw jobs are allowed. They are off by default, since they can open the drawer and change the printer's
     * own settings.
     */
    public boolean takesRaw() {
        return RawSettings.takesRaw(settings());
    }

    public Language language() {
        return Language.of(profile, settings());
    }

    /** The printer's status protocol. Empty if it must not or cannot be asked. */
    public Optional<StatusProtocol> statusProtocol() {
        return Optional.of(language().status(traits.medium() == Traits.Medium.USB))
                .filter(protocol -> protocol.hasMeans() && traits.medium() != Traits.Medium.PLAIN_FILE)
                .filter(protocol -> settings().get(PrinterSettings.STATUS) != PrinterSettings.StatusUse.NONE);
    }

    /** Whether a link opened for the other also serves this one. A virtual printer's paper is kept under its name. */
    public boolean isWiredLike(Printer other) {
        return (uri.equals(other.uri) || (uri.isSameDevice(other.uri) && !differsIn(Setting.Effect.LINK, other)))
                && (!isVirtual() || name.equals(other.name));
    }

    /** Whether a job that was rendered for the other also suits this one. */
    public boolean rendersLike(Printer other) {
        return !differsIn(Setting.Effect.RENDERING, other)
                && (profile.bandRows() >= other.profile.bandRows()
                        || (traits.equals(other.traits) && proven.windowBytes() == other.proven.windowBytes()));
    }

    private boolean differsIn(Setting.Effect effect, Printer other) {
        return settings().differIn(effect, other.settings(), PrinterSettings.ALL);
    }

    /** Whether its link stays open between jobs, given whether another program on this computer prints to it too. */
    public boolean keepsLink(boolean isShared) {
        return settings().get(PrinterSettings.IDLE_LINK).keeps(isShared)
                && !(uri.scheme().equals("file") && traits.medium() == Traits.Medium.PLAIN_FILE);
    }

    public HumanLanguage humanLanguage() {
        return settings().get(PrinterSettings.LANGUAGE);
    }
}
