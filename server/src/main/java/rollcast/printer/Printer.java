package rollcast.printer;

import java.time.Instant;
import java.util.UUID;
import rollcast.profile.Profile;
import rollcast.setting.Settings;
import rollcast.transport.DeviceUri;

/**
 * A printer as it is set up.
 *
 * @param id stays the same through every change, since clients know a printer by it
 */
public record Printer(UUID id, String name, DeviceUri uri, Profile profile, boolean paused, Instant changedAt) {
    public Settings settings() {
        return uri.settings();
    }
}
