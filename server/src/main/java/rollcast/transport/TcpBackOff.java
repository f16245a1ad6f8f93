package rollcast.transport;

import java.io.FileDescriptor;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.InaccessibleObjectException;
import java.net.Socket;
import java.net.SocketImpl;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Limits the pause between TCP's retransmissions and window probes, which otherwise doubles up to two minutes. Linux
 * has the socket option since 6.15. Java has no public call for it, so this uses the JDK's own, which the jar's
 * manifest opens.
 */
final class TcpBackOff {
    private static final Logger LOG = LoggerFactory.getLogger(TcpBackOff.class);
    private static final int IPPROTO_TCP = 6;
    private static final int TCP_RTO_MAX_MS = 44;

    private TcpBackOff() {}

    static boolean canBeLimited() {
        return Files.exists(Path.of("/proc/sys/net/ipv4/tcp_rto_max_ms"));
    }

    /** Does nothing where the system cannot. TCP still gives up after 15 tries, so it then gives up sooner. */
    static void limit(Socket socket, Duration longest) {
        if (!canBeLimited()) {
            return;
        }
        try {
            Object impl = opened(Socket.class.getDeclaredField("impl")).get(socket);
            Object descriptor = opened(SocketImpl.class.getDeclaredMethod("getFileDescriptor"))
                    .invoke(impl);
            Class<?>[] types = {FileDescriptor.class, boolean.class, int.class, int.class, int.class, boolean.class};
            opened(Class.forName("sun.nio.ch.Net").getDeclaredMethod("setIntOption0", types))
                    .invoke(null, descriptor, false, IPPROTO_TCP, TCP_RTO_MAX_MS, (int) longest.toMillis(), false);
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            LOG.debug("TCP's back-off cannot be limited", e);
        }
    }

    private static <T extends AccessibleObject> T opened(T member) {
        member.setAccessible(true);
        return member;
    }
}
