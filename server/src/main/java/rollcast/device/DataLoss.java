package rollcast.device;

import java.io.IOException;
import rollcast.message.Message;

/** The link holds, but some of what was sent is not on paper and never will be. */
final class DataLoss extends IOException implements Message.Carrier {
    private final transient Message evidence;

    DataLoss(Message evidence) {
        super(evidence.text());
        this.evidence = evidence;
    }

    @Override
    public Message message() {
        return evidence;
    }
}
