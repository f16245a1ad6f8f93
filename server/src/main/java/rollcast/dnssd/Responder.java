package rollcast.dnssd;

import java.io.IOException;

/** Answers for services on the network. Closing it withdraws them. */
interface Responder extends AutoCloseable {
    /** A published service. */
    interface Entry {
        /** Whether another device turned out to have its name, under any type. */
        boolean clashed();

        void withdraw();
    }

    /** Such as {@code shop.local}. A clash can change it. */
    String host() throws IOException;

    /** The name without the characters that this responder cannot send. */
    default String sendable(String name) {
        return name;
    }

    Entry publish(Service service) throws IOException;

    @Override
    void close();
}
