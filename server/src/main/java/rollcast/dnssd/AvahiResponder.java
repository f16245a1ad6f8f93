package rollcast.dnssd;

import java.io.IOException;
import java.net.Inet4Address;
import java.util.ArrayList;
import java.util.List;
import org.freedesktop.dbus.exceptions.DBusExecutionException;
import org.freedesktop.dbus.types.UInt16;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.transport.Network;

/** Announces through the system's avahi-daemon, which follows the machine's addresses by itself. */
final class AvahiResponder implements MdnsResponder {
    private static final Logger LOG = LoggerFactory.getLogger(AvahiResponder.class);

    private final SystemBus.Daemon daemon;
    private final Avahi.Server server;
    private final @Nullable Network onlyNetwork;
    private final Runnable onConflict;
    private final List<Group> groups = new ArrayList<>();
    private final int interfaceIndex;
    private final int protocol;

    /** With {@code onlyNetwork}, services get a host name of their own, since Avahi's stands for every address. */
    AvahiResponder(SystemBus.Daemon daemon, @Nullable Network onlyNetwork, Runnable onConflict) throws IOException {
        this.daemon = daemon;
        this.onlyNetwork = onlyNetwork;
        this.onConflict = onConflict;
        server = daemon.object("/", Avahi.Server.class);
        if (onlyNetwork == null) {
            interfaceIndex = Avahi.ANY;
            protocol = Avahi.ANY;
        } else {
            interfaceIndex = onlyNetwork.interfaceIndex();
            protocol = onlyNetwork.address() instanceof Inet4Address ? Avahi.IPV4 : Avahi.IPV6;
            Group group = newGroup();
            try {
                group.remote.addAddress(interfaceIndex, protocol, Avahi.NO_REVERSE, host(), onlyNetwork.literal());
                group.remote.commit();
            } catch (DBusExecutionException e) {
                group.withdraw();
                throw e;
            }
        }
    }

    @Override
    public String host() {
        return onlyNetwork == null ? server.hostName() : HostNames.label(onlyNetwork.literal()) + ".local";
    }

    @Override
    public Registration publish(ServiceInstance service) throws IOException {
        Group group = newGroup();
        try {
            service.endpoints().forEach(endpoint -> add(group.remote, service, endpoint));
            group.remote.commit();
        } catch (DBusExecutionException e) {
            // A name that another program on this machine holds is refused at once, and no signal follows.
            if (!String.valueOf(e.getMessage()).contains("Local name collision")) {
                throw e;
            }
            group.refused = true;
            onConflict.run();
        }
        return group;
    }

    private void add(Avahi.EntryGroup group, ServiceInstance service, ServiceEndpoint endpoint) {
        String type = endpoint.type();
        group.addService(
                interfaceIndex,
                protocol,
                Avahi.NO_FLAGS,
                service.name(),
                type,
                "local",
                service.host(),
                new UInt16(endpoint.port()),
                endpoint.txtBytes());
        for (String subtype : endpoint.subtypes()) {
            group.addSubtype(
                    interfaceIndex, protocol, Avahi.NO_FLAGS, service.name(), type, "local", subtype + "._sub." + type);
        }
    }

    private Group newGroup() throws IOException {
        Group group = new Group(daemon.object(server.newGroup().getPath(), Avahi.EntryGroup.class));
        groups.add(group);
        return group;
    }

    @Override
    public void close() {
        List.copyOf(groups).forEach(Group::withdraw);
    }

    private final class Group implements Registration {
        private final Avahi.EntryGroup remote;
        private boolean refused;

        Group(Avahi.EntryGroup remote) {
            this.remote = remote;
        }

        @Override
        public boolean hasConflict() {
            return refused || remote.state() == Avahi.GROUP_COLLISION;
        }

        @Override
        public void withdraw() {
            groups.remove(this);
            try {
                remote.free();
            } catch (DBusExecutionException e) {
                LOG.debug("Avahi has gone, and its records with it: {}", e.getMessage());
            }
        }
    }
}
