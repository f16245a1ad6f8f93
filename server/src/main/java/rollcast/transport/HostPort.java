package rollcast.transport;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcast.message.MessageCode;
import rollcast.setting.SettingException;

/**
 * The host and port of a network printer.
 *
 * @param host a name, an IPv4 address, or an IPv6 address in brackets
 */
public record HostPort(String host, int port) {
    static final int DEFAULT_PORT = 9100;
    private static final int MAX_PORT = 65535;
    private static final Pattern FORM =
            Pattern.compile("//(?<host>\\w[\\w.-]*|\\[[\\w:.%-]+])(?::(?<port>\\d{1,9}))?/?");
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|[01]?\\d?\\d)";
    private static final String IPV4 = OCTET + "(\\." + OCTET + "){3}";

    /** The URI's host and port; empty if it is not a network printer's URI. */
    public static Optional<HostPort> of(DeviceUri uri) {
        return uri.scheme().equals("socket") ? Optional.of(parse(uri.address())) : Optional.empty();
    }

    /** Reads what follows {@code socket:}. No name is looked up. */
    static HostPort parse(String address) {
        Matcher form = FORM.matcher(address);
        if (!form.matches() || !isHost(form.group("host"))) {
            throw new SettingException(MessageCode.BAD_SOCKET_ADDRESS.with(address));
        }
        int port = form.group("port") == null ? DEFAULT_PORT : Integer.parseInt(form.group("port"));
        if (port < 1 || port > MAX_PORT) {
            throw new SettingException(MessageCode.BAD_PORT.with(MAX_PORT, port));
        }
        // RFC 6874 writes the % before a zone as %25.
        return new HostPort(form.group("host").replace("%25", "%"), port);
    }

    private static boolean isHost(String host) {
        if (host.startsWith("[")) {
            try {
                return new URI("//" + host.replaceFirst("%[^]]+", "")).getHost() != null;
            } catch (URISyntaxException e) {
                return false;
            }
        }
        // Java would take a slip such as 192.168.1 for 192.168.0.1.
        return !host.matches("[\\d.]+") || host.matches(IPV4);
    }

    public boolean isIpv4() {
        return host.matches(IPV4);
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
