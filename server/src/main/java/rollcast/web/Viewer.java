package rollcast.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import gg.jte.Content;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.StringUtil;
import rollcast.access.Sessions.Session;
import rollcast.http.Gate;
import rollcast.http.Json;
import rollcast.http.PageWords;
import rollcast.message.HumanLanguage;
import rollcast.message.Message;

/**
 * The person whom a page is made for, and their language.
 *
 * @param csrfToken empty unless the browser is signed in
 */
public record Viewer(boolean isAdmin, String csrfToken, PageWords words) {
    private static final String FOR_SCRIPTS = "script.";

    static Viewer of(Request request) {
        Gate.Pass pass = Gate.pass(request);
        return new Viewer(
                pass.visitor().isAdmin(), pass.session().map(Session::csrfToken).orElse(""), PageWords.of(request));
    }

    /** The viewer of a request that has not passed the gate. */
    static Viewer guest(Request request) {
        return new Viewer(false, "", PageWords.of(request));
    }

    public String language() {
        return words.language().tag();
    }

    /** Each language by its tag, in its own words. */
    public Map<String, String> languages() {
        Map<String, String> names = new LinkedHashMap<>();
        for (HumanLanguage each : HumanLanguage.values()) {
            String name = each.locale().getDisplayLanguage(each.locale());
            names.put(each.tag(), name.substring(0, 1).toUpperCase(each.locale()) + name.substring(1));
        }
        return names;
    }

    public String say(String key, Object... values) {
        return words.say(key, values);
    }

    public String say(Message message) {
        return words.say(message);
    }

    /** A text that holds HTML tags. The values are escaped. */
    public Content html(String key, Object... values) {
        Object[] escaped = Stream.of(values)
                .map(value -> value instanceof Number ? value : StringUtil.sanitizeXmlString(value.toString()))
                .toArray();
        return output -> output.writeContent(say(key, escaped));
    }

    /** The scripts' texts as JSON, with their placeholders left for the scripts to fill. */
    public String scriptWords() {
        Map<String, String> byName = new TreeMap<>();
        words.keysUnder(FOR_SCRIPTS)
                .forEach(key -> byName.put(key.substring(FOR_SCRIPTS.length()), say(key, "{0}", "{1}")));
        return new String(Json.write(byName), UTF_8);
    }
}
