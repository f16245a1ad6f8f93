package rollcast.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.HexFormat;

/** The host's end of a serial port of the guest. The guest speaks in lines of a word and hex. */
final class VirtioPort implements AutoCloseable {
    @SuppressWarnings("ArrayRecordComponent")
    record Message(String word, byte[] bytes) {
        String text() {
            return new String(bytes, UTF_8).strip();
        }
    }

    private final SocketChannel channel;
    private final BufferedReader lines;

    VirtioPort(Path socket) throws IOException {
        channel = SocketChannel.open(UnixDomainSocketAddress.of(socket));
        lines = new BufferedReader(Channels.newReader(channel, UTF_8));
    }

    synchronized void send(String line) throws IOException {
        channel.write(ByteBuffer.wrap((line + "\n").getBytes(UTF_8)));
    }

    Message receive() throws IOException {
        String line = lines.readLine();
        if (line == null) {
            throw new EOFException("QEMU has ended");
        }
        String[] parts = line.split(" ", 2);
        return new Message(parts[0], HexFormat.of().parseHex(parts[1]));
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
