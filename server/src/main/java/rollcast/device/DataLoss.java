package rollcast.device;

import rollcast.message.Message;
import rollcast.transport.LinkException;

/** The link holds, but some of what was sent is not on paper and never will be. */
final class DataLoss extends LinkException {
    DataLoss(Message evidence) {
        super(evidence);
    }
}
