package rollcast.transport;

import java.io.IOException;

/** A link to something that takes whole jobs, as a spooler does. Closing drops a job that has not ended. */
public interface JobLink extends Link {
    /** Passes on all that was written since the last call, and blocks until it has been taken. */
    void endJob() throws IOException;
}
