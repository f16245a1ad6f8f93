package rollcast.cli.client;

import java.io.IOException;

/** The server answered, and said no. */
public final class Refused extends IOException {
    private final int status;

    Refused(int status, String message) {
        super(message);
        this.status = status;
    }

    /** The HTTP status. */
    public int status() {
        return status;
    }
}
