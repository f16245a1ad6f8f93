package rollcast.api;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** A page in Prometheus's text format 0.0.4, with its families, samples and labels in the order of their names. */
final class Exposition {
    static final String MEDIA_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    record Family(String name, String type, String help) {
        String header() {
            return "# HELP " + name + " " + help + "\n# TYPE " + name + " " + type + "\n";
        }
    }

    private final SortedMap<String, SortedSet<String>> samplesByHeader = new TreeMap<>();

    void add(Family family, Map<String, String> labels, double value) {
        add(family, "", labels, value);
    }

    /** A summary with no quantiles. */
    void add(Family family, Map<String, String> labels, long count, double sum) {
        add(family, "_count", labels, count);
        add(family, "_sum", labels, sum);
    }

    private void add(Family family, String suffix, Map<String, String> labels, Number value) {
        String pairs = new TreeMap<>(labels)
                .entrySet().stream()
                        .map(label -> label.getKey() + "=\"" + escaped(label.getValue()) + "\"")
                        .collect(joining(","));
        samplesByHeader
                .computeIfAbsent(family.header(), first -> new TreeSet<>())
                .add(family.name() + suffix + (pairs.isEmpty() ? "" : "{" + pairs + "}") + " " + value + "\n");
    }

    private static String escaped(String value) {
        return value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
    }

    String text() {
        return samplesByHeader.entrySet().stream()
                .map(family -> family.getKey() + String.join("", family.getValue()))
                .collect(joining());
    }
}
