package rollcast.transport;

import java.io.IOException;
import java.util.Optional;
import rollcast.emulator.VirtualPrinter;

/** The way to one printer. It outlives its links. */
public interface Transport extends AutoCloseable {
    /** Known without opening a link. */
    default Traits traits() {
        return Traits.NETWORK;
    }

    /** Throws a {@code SettingException} if the address leads back to this server. */
    default void refuseLoop() {}

    /** Fails with a message for a shopkeeper, such as "Nothing answers at 10.0.0.5:9100". */
    Link open() throws IOException;

    /** The printer itself, if it is the virtual one in this process. */
    default Optional<VirtualPrinter> virtualPrinter() {
        return Optional.empty();
    }

    /** Lets go of what the transport keeps between links. */
    @Override
    default void close() {}
}
