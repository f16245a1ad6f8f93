package rollcast.service;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import rollcast.message.Message;
import rollcast.spool.Stops;

/**
 * A period in which a printer could not print. The components are the API's JSON, so none is renamed or removed.
 *
 * @param endedAt null while it lasts
 */
public record StopView(String beganAt, @Nullable String endedAt, String code, Message message) {
    static StopView of(Stops.Stop stop) {
        Instant ended = stop.endedAt();
        return new StopView(
                JobView.time(stop.beganAt()),
                ended == null ? null : JobView.time(ended),
                stop.cause().mainCode().keyword(),
                stop.cause());
    }
}
