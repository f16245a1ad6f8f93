package rollcast.device;

import java.io.IOException;
import rollcast.language.Command;

/**
 * Sends commands no faster than the printer prints them. Little is ever on its way, so a line without handshake loses
 * nothing, status requests get through, and a cancel takes hold soon.
 */
sealed interface Flow permits MarkedFlow, PacedFlow {
    /** Waits for room, through any stop of the printer, and sends the command. */
    void send(Command command) throws IOException, InterruptedException;

    /** Waits until all that was sent is on paper, as far as this printer can tell. */
    void finish() throws IOException, InterruptedException;

    /** Whether the end of {@link #finish} is the printer's own word. */
    boolean confirms();
}
