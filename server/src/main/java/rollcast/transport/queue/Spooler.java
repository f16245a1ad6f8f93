package rollcast.transport.queue;

import java.io.IOException;
import java.util.List;
import rollcast.windows.Windows;

/** This computer's own print system. */
public interface Spooler {
    static Spooler system() {
        return Windows.isHost() ? new WindowsSpooler() : Cups.local(System.getenv());
    }

    /** The installed queues; empty on a computer that has no print system. */
    List<Queue> queues() throws IOException;

    /** Fails if this user may not print there. It makes no job. */
    void checkAccess(String queue) throws IOException;

    /** Begins a job whose bytes are to reach the printer unchanged. */
    QueueDocument begin(String queue, String title) throws IOException;

    /**
     * An installed printer.
     *
     * @param model as its driver names it
     * @param target where it prints: a URI, or a port of Windows
     * @param isStopped whether it would refuse a job, or keep it
     */
    record Queue(String name, String model, String target, boolean isStopped) {}

    interface QueueDocument {
        void write(byte[] bytes) throws IOException;

        /** Returns once the spooler has taken the whole job. */
        void submit() throws IOException;

        /** Drops the job unless it was submitted, and frees a blocked writer. Any thread may call it. */
        void abort();
    }
}
