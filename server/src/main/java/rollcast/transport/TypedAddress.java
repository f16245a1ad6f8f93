package rollcast.transport;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcast.message.MessageCode;
import rollcast.setting.SettingException;

/** Reads a printer's address as people type it. A device URI stays as it is. */
public final class TypedAddress {
    /** Also what comes along when an address is copied from a web page or a chat. */
    private static final String SPACE = "[\\s\\h\\p{Cf}]";

    private static final Pattern PATH_URI = Pattern.compile("(?is)(file|serial|queue):" + SPACE + "*(.*)");
    private static final Pattern SERIAL_PATH = Pattern.compile("/dev/(tty|serial|cu\\.|rfcomm|pts/).*");
    private static final Pattern COM_PORT = Pattern.compile("(?i)(?:\\\\\\\\\\.\\\\)?(COM\\d{1,3}):?");
    private static final Pattern NETWORK_URI = Pattern.compile("(?i)(?:tcp|raw|socket)://(.*)");

    /** A printer's own web page, as it is copied from a browser. */
    private static final Pattern WEB_PAGE = Pattern.compile("(?i)https?://([\\w.-]+)(/.*)?");

    private static final Pattern HOST = Pattern.compile("([\\w.-]+|\\[[^]]+])(:\\d+)?/?");
    private static final Pattern BARE_IPV6 = Pattern.compile("(?i)[\\da-f]*(:[\\da-f]*){2,7}(%[\\w.-]+)?");
    private static final Pattern NUMBERS = Pattern.compile("([\\d.]+)(:\\d+)?/?");

    private TypedAddress() {}

    public static DeviceUri parse(String typed) {
        int query = typed.contains("?") ? typed.indexOf('?') : typed.length();
        return DeviceUri.parse(uri(trimmed(typed.substring(0, query))) + trimmed(typed.substring(query)));
    }

    private static String uri(String address) {
        // A path or the name of a queue may hold spaces of its own.
        Matcher pathUri = PATH_URI.matcher(address);
        if (pathUri.matches()) {
            return pathUri.group(1) + ":" + pathUri.group(2);
        }
        if (address.startsWith("/dev/")) {
            return (SERIAL_PATH.matcher(address).matches() ? "serial:" : "file:") + address;
        }
        // A Chinese keyboard has wide digits and its own full stop, and a German keypad has a comma.
        String tight = Normalizer.normalize(address, Normalizer.Form.NFKC)
                .replaceAll("(?<=\\d)[,。](?=" + SPACE + "*\\d)", ".")
                .replaceAll(SPACE + "*([.:/])" + SPACE + "*", "$1")
                .replaceFirst("(?i)^COM" + SPACE + "+(?=\\d)", "COM");
        Matcher comPort = COM_PORT.matcher(tight);
        Matcher networkUri = NETWORK_URI.matcher(tight);
        Matcher webPage = WEB_PAGE.matcher(tight);
        if (comPort.matches()) {
            return "serial:" + comPort.group(1).toUpperCase(Locale.ROOT);
        } else if (tight.equalsIgnoreCase("virtual")) {
            return "virtual:";
        } else if (networkUri.matches()) {
            return socket(networkUri.group(1));
        } else if (webPage.matches()) {
            return socket(webPage.group(1));
        } else if (HOST.matcher(tight).matches()) {
            return socket(tight);
        } else if (BARE_IPV6.matcher(tight).matches()) {
            return socket("[" + tight + "]");
        } else if (tight.matches("[A-Za-z]+:.*")) {
            return tight;
        }
        throw new SettingException(MessageCode.BAD_ADDRESS.with(address));
    }

    /** Self-test pages print 192.168.001.050. */
    private static String socket(String host) {
        Matcher numbers = NUMBERS.matcher(host);
        if (!numbers.matches()) {
            return "socket://" + host;
        } else if (!new HostPort(numbers.group(1), HostPort.DEFAULT_PORT).isIpv4()) {
            throw new SettingException(MessageCode.BAD_IP_ADDRESS.with(numbers.group(1)));
        }
        return "socket://" + host.replaceAll("\\b0+(?=\\d)", "");
    }

    private static String trimmed(String text) {
        return text.replaceAll("^" + SPACE + "+|" + SPACE + "+$", "");
    }
}
