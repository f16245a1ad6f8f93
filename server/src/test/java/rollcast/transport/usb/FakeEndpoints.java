package rollcast.transport.usb;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** The two bulk endpoints of a stand-in printer. */
class FakeEndpoints {
    /** Its buffer. The size is odd, so that transfers end in the middle. */
    final BlockingQueue<Byte> received = new LinkedBlockingQueue<>(5003);

    /** What it has to say. */
    final BlockingQueue<byte[]> packets = new LinkedBlockingQueue<>();
}
