package rollcast.device;

import java.io.IOException;

/** The link holds, but some of what was sent is not on paper and never will be. */
final class DataLoss extends IOException {
    DataLoss(String evidence) {
        super(evidence);
    }
}
