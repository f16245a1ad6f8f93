package rollcast.device;

import java.io.IOException;

/** The link holds, but the printer has shown that some of what it was sent is not on paper and never will be. */
final class DataLoss extends IOException {
    DataLoss(String evidence) {
        super(evidence);
    }
}
