package rollcast.transport.file;

import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.transport.Closing;
import rollcast.transport.DeviceFiles;
import rollcast.transport.Link;
import rollcast.transport.LinkException;
import rollcast.transport.ReadPause;

/**
 * An open printer device. The usblp driver allows one handle, and a channel does one thing at a time, so two channels
 * share the handle. Unlike a stream, a channel wakes its blocked thread when it is closed.
 */
final class DeviceLink implements Link {
    private static final Logger LOG = LoggerFactory.getLogger(DeviceLink.class);

    private final Path device;
    private final @Nullable Object node;
    private final RandomAccessFile handle;
    private final FileChannel in;
    private final FileChannel out;

    /** A read of a parallel port can hang, and holds the port against writes while it does. */
    private final boolean isParallel;

    private final Closing closing = new Closing();
    private final ReadPause readPause = new ReadPause();

    private DeviceLink(Path device, RandomAccessFile handle) throws IOException {
        this.device = device;
        this.node = node(device);
        this.isParallel = device.toString().matches("/dev/lp\\d+");
        this.handle = handle;
        this.in = new FileInputStream(handle.getFD()).getChannel();
        this.out = new FileOutputStream(handle.getFD()).getChannel();
    }

    static Link open(Path device) throws IOException {
        RandomAccessFile handle;
        try {
            handle = new RandomAccessFile(device.toFile(), "rw");
        } catch (FileNotFoundException e) {
            throw new LinkException(explain(device, e), e);
        }
        // "rw" leaves an empty file if the printer went away just after the caller saw it.
        if (Files.isRegularFile(device) && handle.length() == 0) {
            handle.close();
            Files.delete(device);
            throw new LinkException(DeviceFiles.missing(device));
        }
        return new DeviceLink(device, handle);
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        try {
            for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
                out.write(rest);
                readPause.noteWrite();
            }
        } catch (IOException e) {
            throw new LinkException(DeviceFiles.lost(device), e);
        }
    }

    /** An idle printer gives empty reads and a write-only one gives errors, so only unplugging ends the link. */
    @Override
    public int read(byte[] buffer) throws IOException {
        do {
            try {
                int count = isParallel ? 0 : in.read(ByteBuffer.wrap(buffer));
                if (count > 0) {
                    return count;
                }
            } catch (IOException e) {
                LOG.trace("Reading {} failed", device, e);
            }
        } while (closing.pause(readPause.next()) && isPresent());
        return -1;
    }

    /** A blocking write to usblp returns only when the printer has the bytes. */
    @Override
    public void drain() throws IOException {
        if (!isPresent()) {
            throw new LinkException(DeviceFiles.lost(device));
        }
    }

    @Override
    public void close() {
        closing.begin();
        try {
            // This closes both channels first.
            handle.close();
        } catch (IOException e) {
            LOG.debug("Closing {} failed", device, e);
        }
    }

    private boolean isPresent() {
        return in.isOpen() && node != null && Objects.equals(node, node(device));
    }

    /** A printer that is plugged in again has the same name but a new node. */
    private static @Nullable Object node(Path device) {
        try {
            return Files.readAttributes(device, BasicFileAttributes.class).fileKey();
        } catch (IOException e) {
            return null;
        }
    }

    private static Message explain(Path device, FileNotFoundException error) {
        if (Files.exists(device) && !(Files.isReadable(device) && Files.isWritable(device))) {
            return DeviceFiles.forbidden(device);
        }
        // Java gives the system's reason as text only.
        String reason = String.valueOf(error.getMessage()).replace(device + " ", "");
        if (reason.contains("busy")) {
            return DeviceFiles.inUse(device);
        }
        return Files.exists(device)
                ? MessageCode.DEVICE_DOES_NOT_OPEN.with(device, reason)
                : DeviceFiles.missing(device);
    }
}
