package rollcast.printer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import rollcast.setting.Settings;

/**
 * The capabilities that a printer has been seen to have. Its profile says what may be tried, and this says what to rely
 * on.
 *
 * @param answered whether it has ever answered at this address, which makes its silence a fault
 * @param queries the names of the status requests that it answers
 * @param markers the names of the markers that it answers
 * @param earlyMarkers the markers that it answers even while it is stopped, which therefore prove nothing
 * @param reports whether it reports its status by itself
 * @param windowBytes the most bytes that may be in flight, since it lost data with more; 0 if it never did
 * @param speedMmPerS how fast whole jobs came out, its link included; 0 if that is not known
 */
public record Proven(
        boolean answered,
        Set<String> queries,
        Set<String> markers,
        Set<String> earlyMarkers,
        boolean reports,
        int windowBytes,
        int speedMmPerS) {
    public static final Proven NOTHING = of(false, "");

    static Proven of(boolean answered, String query) {
        Map<String, String> given = Settings.fromQuery(query).given();
        return new Proven(
                answered,
                names(given.getOrDefault("queries", "")),
                names(given.getOrDefault("markers", "")),
                names(given.getOrDefault("early-markers", "")),
                Boolean.parseBoolean(given.getOrDefault("reports", "")),
                Integer.parseInt(given.getOrDefault("window-bytes", "0")),
                Integer.parseInt(given.getOrDefault("speed-mm-per-s", "0")));
    }

    String toQuery() {
        return new Settings(Map.of(
                        "queries", String.join(",", queries),
                        "markers", String.join(",", markers),
                        "early-markers", String.join(",", earlyMarkers),
                        "reports", Boolean.toString(reports),
                        "window-bytes", Integer.toString(windowBytes),
                        "speed-mm-per-s", Integer.toString(speedMmPerS)))
                .toQuery();
    }

    public Proven withQuery(String name, boolean answers) {
        return new Proven(
                answered || answers,
                with(queries, name, answers),
                markers,
                earlyMarkers,
                reports,
                windowBytes,
                speedMmPerS);
    }

    public Proven withMarker(String name, boolean answers) {
        return new Proven(
                answered || answers,
                queries,
                with(markers, name, answers),
                earlyMarkers,
                reports,
                windowBytes,
                speedMmPerS);
    }

    public Proven withEarlyMarker(String name) {
        return new Proven(
                answered,
                queries,
                with(markers, name, false),
                with(earlyMarkers, name, true),
                reports,
                windowBytes,
                speedMmPerS);
    }

    public Proven withReports() {
        return new Proven(answered, queries, markers, earlyMarkers, true, windowBytes, speedMmPerS);
    }

    public Proven withWindow(int bytes) {
        return new Proven(answered, queries, markers, earlyMarkers, reports, bytes, speedMmPerS);
    }

    public Proven withSpeed(int mmPerS) {
        return new Proven(answered, queries, markers, earlyMarkers, reports, windowBytes, mmPerS);
    }

    /** A description for people. */
    public List<String> sentences() {
        List<String> all = new ArrayList<>();
        if (!markers.isEmpty()) {
            all.add("It confirms jobs (" + String.join(", ", markers) + ").");
        } else if (!queries.isEmpty() || !earlyMarkers.isEmpty()) {
            all.add("It has not confirmed a job.");
        } else {
            all.add(answered ? "It has answered before." : "It has not answered yet.");
        }
        if (!earlyMarkers.isEmpty()) {
            all.add("It answers " + String.join(" and ", earlyMarkers) + " before it has printed.");
        }
        if (!queries.isEmpty()) {
            all.add("It answers status requests (" + String.join(", ", queries) + ").");
        }
        if (reports) {
            all.add("It reports faults by itself.");
        }
        if (windowBytes > 0) {
            all.add("It loses data unless it gets at most " + windowBytes + " bytes at a time.");
        }
        if (speedMmPerS > 0) {
            all.add("It prints about " + speedMmPerS + " mm a second.");
        }
        return all;
    }

    private static Set<String> names(String list) {
        return list.isEmpty() ? Set.of() : Collections.unmodifiableSet(new TreeSet<>(List.of(list.split(",", -1))));
    }

    private static Set<String> with(Set<String> names, String name, boolean among) {
        Set<String> changed = new TreeSet<>(names);
        if (among) {
            changed.add(name);
        } else {
            changed.remove(name);
        }
        return Collections.unmodifiableSet(changed);
    }
}
