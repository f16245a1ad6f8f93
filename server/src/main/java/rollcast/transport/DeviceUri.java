package rollcast.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rollcast.message.MessageCode;
import rollcast.setting.Setting;
import rollcast.setting.SettingException;
import rollcast.setting.Settings;

/**
 * Where a printer is and how it is set, in the form that CUPS uses: {@code socket://host:9100?profile=generic-80}.
 *
 * @param address all between the scheme's colon and the query
 */
public record DeviceUri(String scheme, String address, Settings settings) {
    // java.net.URI refuses "virtual:" and host names with an underscore.
    private static final Pattern FORM = Pattern.compile("([A-Za-z]+):([^?\\p{Cntrl}]*)(?:\\?(.*))?");

    public static DeviceUri parse(String text) {
        Matcher uri = FORM.matcher(text.strip());
        if (!uri.matches()) {
            throw new SettingException(MessageCode.BAD_DEVICE_URI.with(text));
        }
        return new DeviceUri(
                uri.group(1).toLowerCase(Locale.ROOT),
                uri.group(2),
                uri.group(3) == null ? Settings.NONE : Settings.fromQuery(uri.group(3)));
    }

    public DeviceUri with(Setting<?> setting, String text) {
        return new DeviceUri(scheme, address, settings.with(setting, text));
    }

    public DeviceUri without(Setting<?> setting) {
        Map<String, String> rest = new HashMap<>(settings.given());
        rest.remove(setting.name());
        return new DeviceUri(scheme, address, new Settings(rest));
    }

    /** A network printer's URI with another host. The port stays as it was written. */
    public DeviceUri withHost(String host) {
        return new DeviceUri(scheme, "//" + host + address.replaceFirst("//(\\[.*]|[^:/]*)", ""), settings);
    }

    /** Whether both name the same piece of hardware, however it is set. */
    public boolean isSameDevice(DeviceUri other) {
        return scheme.equals(other.scheme)
                && plainAddress().equals(other.plainAddress())
                && settings.text(LinkSettings.SERIAL).equals(other.settings.text(LinkSettings.SERIAL))
                && settings.text(LinkSettings.USB_SOCKET).equals(other.settings.text(LinkSettings.USB_SOCKET));
    }

    /**
     * The address in a normal form, since a usual port may be written or left out, and a queue's name may have escapes.
     */
    private String plainAddress() {
        return switch (scheme) {
            case "socket" -> address.replaceFirst("(:" + HostPort.DEFAULT_PORT + ")?/?$", "");
            case "queue" -> unescaped(address).toLowerCase(Locale.ROOT);
            default -> address;
        };
    }

    /** Reads escapes such as %20. A plus sign, and a percent sign that begins no escape, stand for themselves. */
    public static String unescaped(String address) {
        return URLDecoder.decode(address.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
    }

    @Override
    public String toString() {
        String query = settings.toQuery();
        return scheme + ":" + address + (query.isEmpty() ? "" : "?" + query);
    }
}
