package rollcast.emulator;

import java.io.IOException;

/** Carries out the commands of one language, and holds the modes that they set. */
interface Firmware {
    /** Carries out one whole command. Returns false if the input ended between commands. */
    boolean step() throws IOException;

    /** Whether it has begun something that is not yet on paper. */
    boolean isComposing();
}
