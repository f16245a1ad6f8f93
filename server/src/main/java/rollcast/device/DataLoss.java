package rollcast.device;

import rollcast.message.Message;
import rollcast.transport.LinkException;

/** Thrown when the link is still open, but some of the data that was sent will never be printed. */
final class DataLoss extends LinkException {
    DataLoss(Message evidence) {
        super(evidence);
    }
}
