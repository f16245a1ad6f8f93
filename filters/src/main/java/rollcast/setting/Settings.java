package rollcast.setting;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.TreeMap;
import rollcast.message.MessageCode;

/** The values that were given for some settings, by name. Every other setting has its default. */
public final class Settings {
    public static final Settings NONE = new Settings(Map.of());

    private final Map<String, String> given;

    /** A profile's facts are read in inner loops. */
    private final Map<Setting<?>, Object> parsed = Collections.synchronizedMap(new IdentityHashMap<>(4));

    public Settings(Map<String, String> given) {
        this.given = Collections.unmodifiableMap(new TreeMap<>(given));
    }

    public Map<String, String> given() {
        return given;
    }

    /** Reads {@code a=1&b=2}. As in CUPS device URIs, {@code +} also separates, so a space is {@code %20}. */
    public static Settings fromQuery(String query) {
        Map<String, String> given = new TreeMap<>();
        for (String pair : query.split("[&+]", -1)) {
            int equals = pair.indexOf('=');
            if (equals > 0) {
                given.put(decode(pair.substring(0, equals)), decode(pair.substring(equals + 1)));
            } else if (!pair.isEmpty()) {
                throw new SettingException(MessageCode.NOT_NAME_AND_VALUE.with(pair));
            }
        }
        return new Settings(given);
    }

    public String toQuery() {
        return given.entrySet().stream()
                .map(entry -> encode(entry.getKey()) + "=" + encode(entry.getValue()))
                .collect(joining("&"));
    }

    @SuppressWarnings("unchecked") // Each value is kept under the setting that made it.
    public <T> T get(Setting<T> setting) {
        return (T) parsed.computeIfAbsent(setting, each -> each.parse(text(each)));
    }

    /** The value as a person would write it. */
    public String text(Setting<?> setting) {
        return given.getOrDefault(setting.name(), setting.defaultText());
    }

    public boolean has(Setting<?> setting) {
        return given.containsKey(setting.name());
    }

    public Settings with(Setting<?> setting, String text) {
        return new Settings(Map.of(setting.name(), text))
                .checked(Collections.singleton(setting))
                .over(this);
    }

    /** These values, and those of {@code base} where these give none. */
    public Settings over(Settings base) {
        Map<String, String> merged = new TreeMap<>(base.given);
        merged.putAll(given);
        return new Settings(merged);
    }

    /** Whether a change from these values to the others has that effect. */
    public boolean differIn(Setting.Effect effect, Settings others, Collection<? extends Setting<?>> known) {
        return !equals(others)
                && known.stream()
                        .anyMatch(setting -> setting.effects().contains(effect)
                                && !get(setting).equals(others.get(setting)));
    }

    /** Returns these settings if every name is known and every value is accepted. */
    public Settings checked(Collection<? extends Setting<?>> known) {
        given.forEach((name, text) -> known.stream()
                .filter(setting -> setting.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new SettingException(MessageCode.UNKNOWN_SETTING.with(
                        name, known.stream().map(Setting::name).sorted().collect(joining(", ")))))
                .parse(text));
        return this;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Settings that && given.equals(that.given);
    }

    @Override
    public int hashCode() {
        return given.hashCode();
    }

    @Override
    public String toString() {
        return toQuery();
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException e) {
            throw new SettingException(MessageCode.BAD_PERCENT.with(text));
        }
    }
}
