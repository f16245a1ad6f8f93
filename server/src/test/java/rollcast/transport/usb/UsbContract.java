package rollcast.transport.usb;

import rollcast.transport.Link;
import rollcast.transport.LinkContract;

/** The contract for a link whose far end is a stand-in USB printer. */
abstract class UsbContract extends LinkContract {
    abstract FakeEndpoints endpoints();

    @Override
    protected byte[] take(int byteCount) throws InterruptedException {
        byte[] bytes = new byte[byteCount];
        for (int i = 0; i < byteCount; i++) {
            bytes[i] = endpoints().received.take();
        }
        return bytes;
    }

    @Override
    protected byte[] speak(Link link) {
        endpoints().packets.add(new byte[0]);
        endpoints().packets.add(pattern(256));
        return pattern(256);
    }
}
