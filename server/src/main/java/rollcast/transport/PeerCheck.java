package rollcast.transport;

import java.io.IOException;
import java.net.InetAddress;

/** Keeps a network link from opening to the wrong device. It refuses by failing, with a message for a shopkeeper. */
public interface PeerCheck {
    PeerCheck NONE = new PeerCheck() {};

    default void beforeConnect(InetAddress peer) throws IOException {}

    /** Checks the peer after the connection is made, and before any byte is sent. */
    default void afterConnect(InetAddress peer) throws IOException {}
}
