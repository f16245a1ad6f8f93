package rollcast.access;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcast.message.MessageCode;
import rollcast.setting.SettingException;

/** The addresses that may print. */
final class AllowedNetworks {
    private static final Pattern RANGE = Pattern.compile(
            "((?:(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)(?:\\.(?=\\d)|(?![\\d.]))){4}|[0-9a-fA-F]*:[0-9a-fA-F:.]+)(?:/(\\d{1,3}))?");

    /** The ranges that the Internet does not route. Tailscale gives out addresses in 100.64.0.0/10 (RFC 6598). */
    private static final List<Range> PRIVATE = ranges(
            "127.0.0.0/8,10.0.0.0/8,100.64.0.0/10,172.16.0.0/12,192.168.0.0/16,169.254.0.0/16,::1,fe80::/10,fc00::/7");

    private record Range(InetAddress base, int prefixBits) {
        boolean contains(InetAddress address) {
            int length = base.getAddress().length;
            BigInteger difference = new BigInteger(1, base.getAddress()).xor(new BigInteger(1, address.getAddress()));
            return address.getAddress().length == length && difference.bitLength() <= 8 * length - prefixBits;
        }
    }

    private final boolean local;
    private final List<Range> listed;

    /** Ranges such as 192.168.1.0/24, with commas between. {@code local} stands for private ranges and own subnets. */
    AllowedNetworks(String text) {
        List<String> words =
                Arrays.stream(text.split(",", -1)).map(String::strip).toList();
        local = words.contains("local");
        listed = words.stream()
                .filter(word -> !word.equals("local"))
                .map(AllowedNetworks::range)
                .toList();
    }

    boolean contains(InetAddress address) {
        return anyContains(listed, address)
                || (local && (anyContains(PRIVATE, address) || anyContains(ownSubnets(), address)));
    }

    private static boolean anyContains(List<Range> ranges, InetAddress address) {
        return ranges.stream().anyMatch(range -> range.contains(address));
    }

    /** The subnets of this host's interfaces. They are read each time, since a host's addresses change. */
    private static List<Range> ownSubnets() {
        try {
            return NetworkInterface.networkInterfaces()
                    .flatMap(each -> each.getInterfaceAddresses().stream())
                    .filter(own -> own.getNetworkPrefixLength() > 0)
                    .map(own -> new Range(own.getAddress(), own.getNetworkPrefixLength()))
                    .toList();
        } catch (SocketException e) {
            return List.of();
        }
    }

    private static List<Range> ranges(String text) {
        return Arrays.stream(text.split(",", -1)).map(AllowedNetworks::range).toList();
    }

    /** Parses one range. The pattern lets only numbers through, so no name is looked up. */
    private static Range range(String text) {
        Matcher parts = RANGE.matcher(text);
        try {
            if (parts.matches()) {
                String number = parts.group(1);
                InetAddress base = InetAddress.getAllByName(number.contains(":") ? "[" + number + "]" : number)[0];
                int addressBits = 8 * base.getAddress().length;
                int prefixBits = parts.group(2) == null ? addressBits : Integer.parseInt(parts.group(2));
                if (prefixBits <= addressBits) {
                    return new Range(base, prefixBits);
                }
            }
        } catch (UnknownHostException malformed) {
            // Refused below.
        }
        throw new SettingException(MessageCode.BAD_ALLOW.with(text));
    }
}
