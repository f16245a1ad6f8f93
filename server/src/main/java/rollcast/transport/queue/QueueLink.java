package rollcast.transport.queue;

import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.transport.Closing;
import rollcast.transport.JobLink;
import rollcast.transport.LinkException;

/** Makes one job of the spooler from all that is written up to each {@link #endJob}. */
final class QueueLink implements JobLink {
    private static final Logger LOG = LoggerFactory.getLogger(QueueLink.class);

    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(5);

    private final String name;
    private final QueueTransport queue;
    private final Closing closing = new Closing();
    private volatile Spooler.@Nullable QueueDocument document;

    QueueLink(String name, QueueTransport queue) {
        this.name = name;
        this.queue = queue;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        try {
            Spooler.QueueDocument open = document;
            if (open == null) {
                requireOpen();
                open = queue.begin();
                document = open;
            }
            requireOpen();
            open.write(bytes);
        } catch (IOException e) {
            throw failed(e);
        }
    }

    /** Writes a real-time command. A drawer pulse between two jobs becomes a job of its own. */
    @Override
    public void writeRealTime(byte[] bytes) throws IOException {
        boolean isAlone = document == null;
        write(bytes);
        if (isAlone) {
            endJob();
        }
    }

    @Override
    public void endJob() throws IOException {
        try {
            requireOpen();
            Spooler.QueueDocument open = document;
            if (open != null) {
                open.submit();
                document = null;
            }
        } catch (IOException e) {
            throw failed(e);
        }
    }

    /**
     * Never returns data. Between jobs it fails once the queue can no longer be used, so that the printer's state shows
     * that.
     */
    @Override
    public int read(byte[] buffer) throws IOException {
        while (closing.pause(CHECK_INTERVAL)) {
            if (document == null) {
                queue.ready();
            }
        }
        return -1;
    }

    /** Has nothing to wait for, since the spooler already has each job that has ended. */
    @Override
    public void drain() throws IOException {
        requireOpen();
    }

    @Override
    public void close() {
        closing.begin();
        Spooler.QueueDocument open = document;
        if (open != null) {
            open.abort();
        }
    }

    private void requireOpen() throws LinkException {
        if (closing.begun()) {
            throw new LinkException(MessageCode.LINK_LOST.with(name));
        }
    }

    private IOException failed(IOException cause) {
        IOException failure = explained(name, cause);
        if (!closing.begun()) {
            LOG.warn("{}", failure.getMessage());
        }
        close();
        return failure;
    }

    static IOException explained(String name, IOException cause) {
        return cause instanceof LinkException
                ? cause
                : new LinkException(MessageCode.QUEUE_REFUSES.with(name, Message.of(cause)), cause);
    }
}
