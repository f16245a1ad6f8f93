package rollcast.transport.file;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.transport.Closing;
import rollcast.transport.DeviceFiles;
import rollcast.transport.Link;
import rollcast.transport.LinkException;

/** Appends to a file, and never answers. */
final class PlainFileLink implements Link {
    private static final Logger LOG = LoggerFactory.getLogger(PlainFileLink.class);

    private final Path path;
    private final FileChannel file;
    private final Closing closing = new Closing();

    PlainFileLink(Path path) throws IOException {
        this.path = path;
        this.file = FileChannel.open(path, CREATE, APPEND);
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        try {
            for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
                file.write(rest);
            }
        } catch (IOException e) {
            throw failed(e);
        }
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        closing.await();
        return -1;
    }

    @Override
    public void drain() throws IOException {
        try {
            file.force(true);
        } catch (IOException e) {
            throw failed(e);
        }
    }

    @Override
    public void close() {
        closing.begin();
        try {
            file.close();
        } catch (IOException e) {
            LOG.debug("Closing {} failed", path, e);
        }
    }

    private IOException failed(IOException cause) {
        return new LinkException(
                cause instanceof ClosedChannelException
                        ? DeviceFiles.lost(path)
                        : MessageCode.FILE_UNWRITABLE.with(path, Message.of(cause)),
                cause);
    }
}
