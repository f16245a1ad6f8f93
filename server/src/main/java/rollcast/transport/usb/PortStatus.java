package rollcast.transport.usb;

import java.util.Set;
import rollcast.status.Condition;

/**
 * A printer's latest answer to GET_PORT_STATUS. Clones leave its bits at any value, so they count only once they have
 * said that all is well.
 */
final class PortStatus {
    private static final int PAPER_EMPTY = 0x20;
    private static final int SELECTED = 0x10;
    private static final int NOT_ERROR = 0x08;
    private static final int WELL = SELECTED | NOT_ERROR;

    private boolean trusted;
    private int bits;

    void update(byte answer) {
        bits = answer & (PAPER_EMPTY | SELECTED | NOT_ERROR);
        trusted |= bits == WELL;
    }

    Set<Condition> conditions() {
        if (!trusted || bits == WELL) {
            return Set.of();
        } else if ((bits & PAPER_EMPTY) != 0) {
            return Set.of(Condition.PAPER_OUT);
        }
        return Set.of((bits & NOT_ERROR) == 0 ? Condition.ERROR : Condition.OFFLINE);
    }
}
