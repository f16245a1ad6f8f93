package rollcast.transport;

import java.io.IOException;
import rollcast.message.Message;

/** A link does not open, has ended, or has lost data. The message tells a shopkeeper why. */
public class LinkException extends IOException implements Message.Carrier {
    private final transient Message message;

    public LinkException(Message message) {
        super(message.text());
        this.message = message;
    }

    public LinkException(Message message, Throwable cause) {
        this(message);
        initCause(cause);
    }

    @Override
    public Message message() {
        return message;
    }
}
