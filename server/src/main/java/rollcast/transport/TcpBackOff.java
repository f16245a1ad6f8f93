package rollcast.transport;

import com.sun.jna.Library;
import com.sun.jna.Native;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Limits the pause between TCP's retransmissions and window probes, which otherwise doubles up to two minutes. Linux
 * has the socket option since 6.15, and Java has no call for it.
 */
final class TcpBackOff {
    private static final Logger LOG = LoggerFactory.getLogger(TcpBackOff.class);
    private static final int IPPROTO_TCP = 6;
    private static final int TCP_RTO_MAX_MS = 44;

    private interface Libc extends Library {
        Libc CALLS = Native.load("c", Libc.class);

        int setsockopt(int descriptor, int level, int option, int[] value, int valueBytes);
    }

    private TcpBackOff() {}

    static boolean canBeLimited() {
        return Files.exists(Path.of("/proc/sys/net/ipv4/tcp_rto_max_ms"));
    }

    /** Does nothing where the system cannot. TCP still gives up after 15 tries, so it then gives up sooner. */
    static void limit(TcpState socket, Duration longest) {
        if (!canBeLimited()) {
            return;
        }
        int[] millis = {(int) longest.toMillis()};
        try (DirectoryStream<Path> descriptors = Files.newDirectoryStream(Path.of("/proc/self/fd"))) {
            for (Path descriptor : descriptors) {
                if (leadsTo(descriptor, "socket:[" + socket.inode() + "]")) {
                    int number = Integer.parseInt(descriptor.getFileName().toString());
                    Libc.CALLS.setsockopt(number, IPPROTO_TCP, TCP_RTO_MAX_MS, millis, Integer.BYTES);
                }
            }
        } catch (IOException | LinkageError e) {
            LOG.debug("TCP's back-off cannot be limited", e);
        }
    }

    private static boolean leadsTo(Path descriptor, String target) {
        try {
            return Files.readSymbolicLink(descriptor).toString().equals(target);
        } catch (IOException closedMeanwhile) {
            return false;
        }
    }
}
