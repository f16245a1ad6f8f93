package rollcast.dnssd;

import java.util.List;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.annotations.DBusInterfaceName;
import org.freedesktop.dbus.annotations.DBusMemberName;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.types.UInt16;
import org.freedesktop.dbus.types.UInt32;

/** The part of avahi-daemon's D-Bus interface that Rollcast uses. */
final class Avahi {
    private Avahi() {}

    static final String BUS_NAME = "org.freedesktop.Avahi";
    static final String SERVER = BUS_NAME + ".Server";
    static final String ENTRY_GROUP = BUS_NAME + ".EntryGroup";

    /** Any interface, or any protocol. */
    static final int ANY = -1;

    static final int IPV4 = 0;
    static final int IPV6 = 1;
    static final int GROUP_COLLISION = 3;
    static final UInt32 NO_FLAGS = new UInt32(0);
    static final UInt32 NO_REVERSE = new UInt32(16);

    @DBusInterfaceName(SERVER)
    public interface Server extends DBusInterface {
        @DBusMemberName("GetHostNameFqdn")
        String hostName();

        @DBusMemberName("EntryGroupNew")
        DBusPath newGroup();
    }

    @DBusInterfaceName(ENTRY_GROUP)
    public interface EntryGroup extends DBusInterface {
        @DBusMemberName("AddAddress")
        void addAddress(int interfaceIndex, int protocol, UInt32 flags, String host, String address);

        @DBusMemberName("AddService")
        void addService(
                int interfaceIndex,
                int protocol,
                UInt32 flags,
                String name,
                String type,
                String domain,
                String host,
                UInt16 port,
                List<byte[]> txt);

        @DBusMemberName("AddServiceSubtype")
        void addSubtype(
                int interfaceIndex,
                int protocol,
                UInt32 flags,
                String name,
                String type,
                String domain,
                String subtype);

        @DBusMemberName("Commit")
        void commit();

        @DBusMemberName("GetState")
        int state();

        @DBusMemberName("Free")
        void free();
    }
}
