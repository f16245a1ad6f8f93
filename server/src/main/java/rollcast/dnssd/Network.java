package rollcast.dnssd;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A local network, and this machine's address on it. */
record Network(int interfaceIndex, InetAddress address, int prefixBits) {
    /** The network of {@code listen}. For the wildcard, one IPv4 address for each interface and subnet. */
    static List<Network> reachedBy(InetAddress listen) throws IOException {
        List<NetworkInterface> cards = Collections.list(NetworkInterface.getNetworkInterfaces());
        cards.sort(Comparator.comparingInt(NetworkInterface::getIndex));
        List<Network> networks = new ArrayList<>();
        for (NetworkInterface card : cards) {
            if (card.isUp() && card.supportsMulticast() && !card.isLoopback() && !card.isPointToPoint()) {
                card.getInterfaceAddresses().stream()
                        .filter(own -> listen.isAnyLocalAddress()
                                ? own.getAddress() instanceof Inet4Address
                                : own.getAddress().equals(listen))
                        .filter(own -> networks.stream().noneMatch(other -> other.contains(own.getAddress())))
                        .min(Comparator.comparing(
                                (InterfaceAddress own) -> own.getAddress().isLinkLocalAddress()))
                        .ifPresent(own -> networks.add(
                                new Network(card.getIndex(), own.getAddress(), own.getNetworkPrefixLength())));
            }
        }
        return networks;
    }

    boolean contains(InetAddress other) {
        byte[] own = address.getAddress();
        byte[] theirs = other.getAddress();
        return own.length == theirs.length
                && IntStream.range(0, prefixBits)
                        .allMatch(bit -> ((own[bit / 8] ^ theirs[bit / 8]) & (0x80 >> (bit % 8))) == 0);
    }

    /** The address, without an IPv6 scope. */
    String literal() {
        return literal(address);
    }

    static String literal(InetAddress address) {
        return address.getHostAddress().replaceAll("%.*", "");
    }
}
