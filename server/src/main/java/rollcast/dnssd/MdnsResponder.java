package rollcast.dnssd;

import java.io.IOException;

/** Answers for services on the network. Closing it withdraws them. */
interface MdnsResponder extends AutoCloseable {
    /** A published service. */
    interface Registration {
        /** Whether another device turned out to have its name, under any type. */
        boolean hasConflict();

        void withdraw();
    }

    /** Such as {@code shop.local}. A conflict can change it. */
    String host() throws IOException;

    /** The name without the characters that this responder cannot send. */
    default String encodable(String name) {
        return name;
    }

    Registration publish(ServiceInstance service) throws IOException;

    @Override
    void close();
}
