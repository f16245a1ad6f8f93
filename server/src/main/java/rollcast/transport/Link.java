package rollcast.transport;

import java.io.IOException;
import java.util.Set;
import rollcast.status.Condition;

/** An open line to a printer. One thread writes, another reads, and any thread may close. */
public interface Link extends AutoCloseable {
    /** Blocks until every byte is handed over, however long the printer holds them back. */
    void write(byte[] bytes) throws IOException;

    /** Whether the printer's handshake would let a write begin. A link that cannot tell says yes. */
    default boolean isReady() {
        return true;
    }

    /** Writes a few bytes whatever the handshake says, since a stopped printer still acts on real-time commands. */
    default void writeRealTime(byte[] bytes) throws IOException {
        write(bytes);
    }

    /** Whether another program on this computer prints to the same printer, and cannot while this link is open. */
    default boolean isShared() {
        return false;
    }

    /** How many written bytes the printer's end has not acknowledged; 0 where that cannot be known. */
    default int unacknowledgedBytes() {
        return 0;
    }

    /** Whether {@link #sense} can tell anything. */
    default boolean hasSensors() {
        return false;
    }

    /** What the link itself says of the printer. It may block for a moment, and a third thread calls it. */
    default Set<Condition> sense() {
        return Set.of();
    }

    /** Blocks until the printer says something. Returns the count, never 0, or -1 once the link has ended. */
    int read(byte[] buffer) throws IOException;

    /**
     * Waits until the printer has taken what was written, so that closing loses none of it. The reader must go on
     * reading meanwhile, and nothing may be written afterwards.
     */
    void drain() throws IOException;

    /** Ends the link at once, and frees a blocked reader, writer or drain. Closing twice is harmless. */
    @Override
    void close();
}
