package rollcast.printer;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import rollcast.profile.Profile;
import rollcast.profile.Profile.Feature;
import rollcast.setting.PrintSettings;
import rollcast.setting.RawSettings;
import rollcast.setting.Settings;
import rollcast.transport.DeviceUri;
import rollcast.transport.Traits;

/**
 * A printer as it is set up.
 *
 * @param id stays the same through every change, since clients know a printer by it
 * @param profile with bands that suit the line
 * @param hasAnswered whether it was ever heard at this address, which makes its silence a fault
 */
public record Printer(
        UUID id,
        String name,
        DeviceUri uri,
        Profile profile,
        Traits traits,
        boolean paused,
        boolean hasAnswered,
        Instant changedAt) {
    /** Room for a command's header and its marker. */
    private static final int OVERHEAD_BYTES = 32;

    private static final int ASB_ONLINE_BIT = 0x02;
    private static final int WIDE_WINDOW_BYTES = 48 * 1024;

    public Printer {
        if (needsRoom(profile, traits)) {
            // Two commands fit, so one arrives while the other prints.
            profile = profile.withBandsOf(narrowWindowBytes(profile) / 2 - OVERHEAD_BYTES);
        }
    }

    public Settings settings() {
        return uri.settings();
    }

    /** Raw bytes can open the drawer and change the printer's own settings, so they are off unless asked for. */
    public boolean takesRaw() {
        return RawSettings.takesRaw(settings());
    }

    /** How many bytes may be on their way at once. */
    public int windowBytes() {
        return needsRoom(profile, traits) ? narrowWindowBytes(profile) : WIDE_WINDOW_BYTES;
    }

    /** Whether ASB covers the cover and the offline state too, and not only errors and paper. */
    public boolean reportsEveryStop() {
        return reportsEveryStop(profile);
    }

    /** At the printer's top speed. */
    public Duration printTime(long rows) {
        return Duration.ofNanos(Math.round(profile.mm(rows) * 1e9 / profile.speedMmPerS()));
    }

    /** Whether a link opened for the other also serves this one. */
    public boolean isWiredLike(Printer other) {
        return name.equals(other.name) && (uri.equals(other.uri) || wiring().equals(other.wiring()));
    }

    private DeviceUri wiring() {
        Map<String, String> given = new TreeMap<>(settings().given());
        Stream.concat(
                        PrintSettings.ALL.stream(),
                        Stream.of(
                                PrinterSettings.INFO,
                                PrinterSettings.LOCATION,
                                PrinterSettings.EXPIRE,
                                PrinterSettings.FALLBACK,
                                PrinterSettings.FALLBACK_AFTER,
                                PrinterSettings.RAW,
                                PrinterSettings.RAW_PORT))
                .forEach(setting -> given.remove(setting.name()));
        return new DeviceUri(uri.scheme(), uri.address(), new Settings(given));
    }

    /** The rest of the buffer is left for the polls of a long stop. */
    private static int narrowWindowBytes(Profile profile) {
        return profile.bufferBytes() * 3 / 4;
    }

    /** A full buffer loses bytes on a line without handshake, and on any line it keeps a poll from arriving. */
    private static boolean needsRoom(Profile profile, Traits traits) {
        return traits.medium() != Traits.Medium.PLAIN_FILE && !(traits.holdsBack() && reportsEveryStop(profile));
    }

    private static boolean reportsEveryStop(Profile profile) {
        return profile.has(Feature.GS_A) && (profile.asbMask() & ASB_ONLINE_BIT) != 0;
    }
}
