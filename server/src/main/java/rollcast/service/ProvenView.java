package rollcast.service;

import java.util.List;
import rollcast.message.Message;
import rollcast.printer.Proven;

/**
 * What a printer has proved, as people and programs are shown it. The components are the API's JSON.
 *
 * @param summary all the rest in plain sentences
 */
public record ProvenView(
        boolean answered,
        boolean confirms,
        List<String> queries,
        List<String> markers,
        List<String> earlyMarkers,
        boolean reports,
        int windowBytes,
        int speedMmPerS,
        Message summary) {
    static ProvenView of(Proven proven) {
        return new ProvenView(
                proven.answered(),
                !proven.markers().isEmpty(),
                List.copyOf(proven.queries()),
                List.copyOf(proven.markers()),
                List.copyOf(proven.earlyMarkers()),
                proven.reports(),
                proven.windowBytes(),
                proven.speedMmPerS(),
                proven.summary());
    }
}
