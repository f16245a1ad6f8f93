package rollcast.ipp;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.model.Status;
import java.util.List;
import rollcast.message.Message;
import rollcast.message.MessageCode;

/** A request ends with an error status. */
final class IppException extends Exception {
    private final transient Status status;
    private final transient Message message;
    private final transient List<Attribute<?>> unsupported;

    IppException(Status status, Message message) {
        this(status, message, List.of());
    }

    IppException(Status status, Message message, List<Attribute<?>> unsupported) {
        super(message.text());
        this.status = status;
        this.message = message;
        this.unsupported = List.copyOf(unsupported);
    }

    static IppException badRequest(Message message) {
        return new IppException(Status.clientErrorBadRequest, message);
    }

    static IppException notYours(int job) {
        return new IppException(Status.clientErrorNotAuthorized, MessageCode.JOB_NOT_YOURS.with(job));
    }

    static IppException needsAdmin() {
        return new IppException(Status.clientErrorNotAuthenticated, MessageCode.IPP_NEEDS_ADMIN.with());
    }

    Message message() {
        return message;
    }

    Status status() {
        return status;
    }

    List<Attribute<?>> unsupported() {
        return unsupported;
    }
}
