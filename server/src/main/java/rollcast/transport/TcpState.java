package rollcast.transport;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the system knows of one TCP connection. Java has no call for it, so it is read from Linux's table; see proc(5).
 *
 * @param timeouts how many retransmissions or window probes in a row the peer has not answered
 * @param nextTry the time until the next of them
 */
record TcpState(int unacknowledgedBytes, int timeouts, Duration nextTry) {
    private static final List<Path> TABLES = List.of(Path.of("/proc/self/net/tcp6"), Path.of("/proc/self/net/tcp"));
    private static final int MILLIS_PER_TICK = 10;

    /** The socket's state; empty if there is no such table, or the connection has been reset. */
    static Optional<TcpState> of(Socket socket) {
        byte[] peer = socket.getInetAddress().getAddress();
        int lastWord = ByteBuffer.wrap(peer).order(ByteOrder.nativeOrder()).getInt(peer.length - Integer.BYTES);
        String local = ":%04X ".formatted(socket.getLocalPort());
        String remote = "%08X:%04X ".formatted(lastWord, socket.getPort());
        return TABLES.stream()
                .flatMap(table -> find(table, local, remote).stream())
                .findFirst()
                .map(TcpState::parse);
    }

    /** The fields are: slot, two addresses, state, send:receive queue, timer:ticks, retransmissions, user, probes. */
    static TcpState parse(String line) {
        String[] fields = line.strip().split("\\s+", -1);
        return new TcpState(
                Integer.parseInt(fields[4].split(":", -1)[0], 16),
                Math.max(Integer.parseInt(fields[6], 16), Integer.parseInt(fields[8])),
                Duration.ofMillis(Long.parseLong(fields[5].split(":", -1)[1], 16) * MILLIS_PER_TICK));
    }

    private static Optional<String> find(Path table, String local, String remote) {
        try (Stream<String> lines = Files.lines(table)) {
            return lines.filter(line -> line.contains(local) && line.indexOf(remote) > line.indexOf(local))
                    .findFirst();
        } catch (IOException | UncheckedIOException notLinux) {
            return Optional.empty();
        }
    }
}
