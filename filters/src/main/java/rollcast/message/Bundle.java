package rollcast.message;

import java.text.Format;
import java.text.MessageFormat;
import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;

/**
 * A resource bundle of {@link MessageFormat} patterns. English is in the base file, and is the fallback for a missing
 * key.
 *
 * @param name such as {@code rollcast.message.messages}
 */
public record Bundle(String name) {
    /**
     * Turns off the fallback to the system's locale, or a German server would answer in German when asked for English.
     */
    private static final ResourceBundle.Control NO_DEFAULT_LOCALE =
            ResourceBundle.Control.getNoFallbackControl(ResourceBundle.Control.FORMAT_PROPERTIES);

    public boolean has(String key) {
        return patterns(HumanLanguage.EN).containsKey(key);
    }

    public List<String> keysUnder(String prefix) {
        return patterns(HumanLanguage.EN).keySet().stream()
                .filter(key -> key.startsWith(prefix))
                .toList();
    }

    /**
     * The message's text. A line {@code message.CODE} in this bundle overrides that code's text, in nested messages
     * too.
     */
    public String text(HumanLanguage language, Message message) {
        String key = "message." + message.code().keyword();
        List<Object> values = message.values().stream()
                .map(value -> value instanceof Message inner ? text(language, inner) : value)
                .toList();
        return has(key)
                ? text(language, key, values.toArray())
                : new Message(message.code(), values, message.setting()).text(language);
    }

    /** Formats the pattern of a key. A value that is a {@link Message} is translated into the same language. */
    public String text(HumanLanguage language, String key, Object... values) {
        MessageFormat format = new MessageFormat(patterns(language).getString(key), language.locale());
        Format[] styles = format.getFormatsByArgumentIndex();
        Object[] shown = values.clone();
        for (int i = 0; i < shown.length; i++) {
            if (shown[i] instanceof Message message) {
                shown[i] = text(language, message);
            } else if (i >= styles.length || styles[i] == null) {
                // A number with no style is a port or a job's number, which has no thousands separator.
                shown[i] = shown[i].toString();
            }
        }
        return format.format(shown);
    }

    private ResourceBundle patterns(HumanLanguage language) {
        return ResourceBundle.getBundle(
                name, language == HumanLanguage.EN ? Locale.ROOT : language.locale(), NO_DEFAULT_LOCALE);
    }
}
