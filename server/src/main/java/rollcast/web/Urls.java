package rollcast.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Map;
import java.util.TreeMap;
import rollcast.setting.Settings;

/** Links that hold what people have typed. */
public final class Urls {
    private Urls() {}

    /** Percent-encodes text for a path or a query. */
    public static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    /** The URL of another page of the same search; the first page if {@code before} is empty. */
    public static String history(Map<String, String> query, String before) {
        Map<String, String> fields = new TreeMap<>(query);
        fields.put("before", before);
        fields.values().removeIf(String::isEmpty);
        return "/jobs?" + new Settings(fields).toQuery();
    }
}
