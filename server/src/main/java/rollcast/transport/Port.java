package rollcast.transport;

import java.io.IOException;
import java.util.Set;
import rollcast.status.Condition;

/** An open link, as a device sees it. No call blocks, except {@link #drain}; a change wakes the device. */
public interface Port extends AutoCloseable {
    /** The bytes are whole commands or the next part of one. They leave in their order. */
    void write(byte[] bytes);

    /** Like {@link #write}, but these bytes may overtake commands that a serial printer's handshake holds back. */
    void writeRealTime(byte[] bytes);

    /** See {@link JobLink#endJob}. Until it is done, it counts as a queued byte. */
    default void endJob() {}

    /** See {@link Link#isShared}. */
    default boolean isShared() {
        return false;
    }

    /** How much of what was written the link has yet to take. */
    int queuedBytes();

    /** How much the link has taken, but the printer's end has not acknowledged; 0 where that cannot be known. */
    int unacknowledgedBytes();

    /**
     * What the printer has sent since the last call, which may be nothing.
     *
     * @throws IOException once the link has ended, and all that came before has been read
     */
    byte[] read() throws IOException;

    /** What the link itself tells, apart from any command. */
    Set<Condition> conditions();

    /** Waits until closing would lose nothing. */
    void drain() throws IOException;

    @Override
    void close();
}
