package rollcast.transport;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A local network, and this machine's address on it. */
public record Network(int interfaceIndex, InetAddress address, int prefixBits) {
    private static final int MIN_SEARCHED_PREFIX_BITS = 22;

    /** The network of {@code listen}. For the wildcard, one IPv4 address for each interface and subnet. */
    public static List<Network> reachedBy(InetAddress listen) throws IOException {
        List<NetworkInterface> nics = Collections.list(NetworkInterface.getNetworkInterfaces());
        nics.sort(Comparator.comparingInt(NetworkInterface::getIndex));
        List<Network> networks = new ArrayList<>();
        for (NetworkInterface nic : nics) {
            if (nic.isUp() && nic.supportsMulticast() && !nic.isLoopback() && !nic.isPointToPoint()) {
                nic.getInterfaceAddresses().stream()
                        .filter(own -> listen.isAnyLocalAddress()
                                ? own.getAddress() instanceof Inet4Address
                                : own.getAddress().equals(listen))
                        .filter(own -> networks.stream().noneMatch(other -> other.contains(own.getAddress())))
                        .min(Comparator.comparing(
                                (InterfaceAddress own) -> own.getAddress().isLinkLocalAddress()))
                        .ifPresent(own -> networks.add(
                                new Network(nic.getIndex(), own.getAddress(), own.getNetworkPrefixLength())));
            }
        }
        return networks;
    }

    public boolean contains(InetAddress other) {
        byte[] own = address.getAddress();
        byte[] theirs = other.getAddress();
        return own.length == theirs.length
                && IntStream.range(0, prefixBits)
                        .allMatch(bit -> ((own[bit / 8] ^ theirs[bit / 8]) & (0x80 >> (bit % 8))) == 0);
    }

    /** Of an IPv4 network. */
    public InetAddress broadcast() throws IOException {
        return ipv4(bits(address) | hostMask(prefixBits));
    }

    /** Whether its addresses are private ones, and so not those of an Internet provider's other customers. */
    public boolean isPrivate() {
        return address.isSiteLocalAddress() || address.isLinkLocalAddress();
    }

    /** The other hosts of an IPv4 network. Of a large network, only the 1,022 around {@code centre}. */
    public List<InetAddress> hostsAround(InetAddress centre) throws IOException {
        int mask = hostMask(Math.max(prefixBits, MIN_SEARCHED_PREFIX_BITS));
        List<InetAddress> hosts = new ArrayList<>();
        for (int host = 1; host < mask; host++) {
            hosts.add(ipv4((bits(centre) & ~mask) | host));
        }
        hosts.remove(address);
        return hosts;
    }

    private static int bits(InetAddress address) {
        return ByteBuffer.wrap(address.getAddress()).getInt();
    }

    private static int hostMask(int prefixBits) {
        return (int) (0xFFFFFFFFL >> prefixBits);
    }

    private static InetAddress ipv4(int bits) throws IOException {
        return InetAddress.getByAddress(
                ByteBuffer.allocate(Integer.BYTES).putInt(bits).array());
    }

    /** The address, without an IPv6 scope. */
    public String literal() {
        return literal(address);
    }

    public static String literal(InetAddress address) {
        return address.getHostAddress().replaceAll("%.*", "");
    }
}
