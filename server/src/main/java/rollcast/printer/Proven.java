package rollcast.printer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import rollcast.message.Message;
import rollcast.message.MessageCode;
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
    public Message summary() {
        List<Message> all = new ArrayList<>();
        if (!markers.isEmpty()) {
            all.add(MessageCode.PROVEN_CONFIRMS.with(String.join(", ", markers)));
        } else if (!queries.isEmpty() || !earlyMarkers.isEmpty()) {
            all.add(MessageCode.PROVEN_UNCONFIRMED.with());
        } else {
            all.add((answered ? MessageCode.PROVEN_ANSWERED : MessageCode.PROVEN_UNANSWERED).with());
        }
        if (!earlyMarkers.isEmpty()) {
            all.add(MessageCode.PROVEN_EARLY.with(String.join(", ", earlyMarkers)));
        }
        if (!queries.isEmpty()) {
            all.add(MessageCode.PROVEN_QUERIES.with(String.join(", ", queries)));
        }
        if (reports) {
            all.add(MessageCode.PROVEN_REPORTS.with());
        }
        if (windowBytes > 0) {
            all.add(MessageCode.PROVEN_WINDOW.with(windowBytes));
        }
        if (speedMmPerS > 0) {
            all.add(MessageCode.PROVEN_SPEED.with(speedMmPerS));
        }
        return Message.join(MessageCode.SENTENCES, all);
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
