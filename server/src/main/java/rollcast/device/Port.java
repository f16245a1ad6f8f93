package rollcast.device;

import java.io.IOException;
import java.util.Set;
import rollcast.printer.Printer;
import rollcast.status.Condition;

/** An open link, as a device sees it. No call waits, but for {@link #drain}; a change wakes the device's mailbox. */
interface Port extends AutoCloseable {
    /** The bytes are whole commands or the next part of one. They leave in their order. */
    void write(byte[] bytes);

    /** The same, but these may overtake commands that a serial printer's handshake holds back. */
    void writeRealTime(byte[] bytes);

    /** Whether the link has yet to take some of what was written. */
    boolean isWriting();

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

    interface Opener {
        /** Fails with a message for a shopkeeper. */
        Port open(Printer printer) throws IOException;
    }
}
