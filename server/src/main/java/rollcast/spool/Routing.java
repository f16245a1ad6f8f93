package rollcast.spool;

import java.time.Instant;
import java.util.UUID;

/**
 * Which queue a job is in.
 *
 * @param origin the printer that it was sent to, by which its client knows it
 * @param since when it was sent, or last released by a person
 */
public record Routing(UUID printer, UUID origin, Instant since) {
    public boolean isRerouted() {
        return !printer.equals(origin);
    }
}
