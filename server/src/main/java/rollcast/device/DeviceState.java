package rollcast.device;

import java.time.Instant;

/**
 * What a printer is doing at one moment.
 *
 * @param message in plain words
 */
public record DeviceState(Activity activity, String message, Instant since) {
    public enum Activity {
        IDLE,
        PRINTING,
        STOPPED
    }
}
