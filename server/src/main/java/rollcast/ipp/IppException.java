package rollcast.ipp;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.model.Status;
import java.util.List;

/** A request ends with an error status. */
final class IppException extends Exception {
    private final transient Status status;
    private final transient List<Attribute<?>> unsupported;

    IppException(Status status, String message) {
        this(status, message, List.of());
    }

    IppException(Status status, String message, List<Attribute<?>> unsupported) {
        super(message);
        this.status = status;
        this.unsupported = List.copyOf(unsupported);
    }

    static IppException badRequest(String message) {
        return new IppException(Status.clientErrorBadRequest, message);
    }

    static IppException notYours(int job) {
        return new IppException(Status.clientErrorNotAuthorized, "Job " + job + " is someone else's.");
    }

    static IppException needsAdmin() {
        return new IppException(Status.clientErrorNotAuthenticated, "This needs the admin password or a token.");
    }

    Status status() {
        return status;
    }

    List<Attribute<?>> unsupported() {
        return unsupported;
    }
}
