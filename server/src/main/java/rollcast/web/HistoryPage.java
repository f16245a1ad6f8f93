package rollcast.web;

import java.time.Duration;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jetty.server.Request;
import rollcast.http.Gate;
import rollcast.printer.Identity;
import rollcast.printer.Printer;
import rollcast.service.JobQuery;
import rollcast.service.JobView;
import rollcast.service.PrintService;
import rollcast.setting.SettingException;
import rollcast.spool.JobFilter;

/** The search of all jobs, the newest first. Its query is the API's, with a printer and the browser's time zone. */
record HistoryPage(PrintService service, Duration documentLife) {
    static final String PATH = "/jobs";

    private static final int JOBS_SHOWN = 25;

    WebPage page(Request request, Viewer viewer) {
        Map<String, String> query = new HashMap<>();
        Stream.of("q", "since", "until", "before", "zone")
                .forEach(name ->
                        query.put(name, WebHandler.parameter(request, name).strip()));
        Optional<Printer> printer = service.printers().named(WebHandler.parameter(request, "printer"));
        query.put("printer", printer.map(Printer::name).orElse(""));
        query.values().removeIf(String::isEmpty);
        Map<String, String> printers = new LinkedHashMap<>();
        service.printers().all().forEach(each -> printers.put(each.name(), new Identity(each).displayName()));

        List<JobView> found = List.of();
        String fault;
        try {
            JobFilter filter = filter(query, printer);
            boolean isBackwards = filter.since()
                    .flatMap(since -> filter.until().map(until -> !until.isAfter(since)))
                    .orElse(false);
            fault = isBackwards ? viewer.say("history.backwards") : "";
            found = service.jobs(filter, Gate.pass(request).visitor());
        } catch (SettingException e) {
            fault = viewer.words().sentence(e.message());
        }
        return new WebPage(
                "history",
                Map.of(
                        "query",
                        query,
                        "printers",
                        printers,
                        "jobs",
                        JobList.of(found, JOBS_SHOWN, documentLife),
                        "fault",
                        fault));
    }

    /**
     * The query's filter. Days are in the browser's time zone, like the times on the page, since a server's zone is
     * often never set.
     */
    private static JobFilter filter(Map<String, String> query, Optional<Printer> printer) {
        String named = query.getOrDefault("zone", "");
        ZoneId zone = ZoneId.getAvailableZoneIds().contains(named) ? ZoneId.of(named) : ZoneId.systemDefault();
        Map<String, String> asked = new HashMap<>(query);
        asked.put("limit", Integer.toString(JOBS_SHOWN + 1));
        // Without this, waiting jobs would come first, and paging by number would skip some.
        asked.putIfAbsent("before", Integer.toString(JobQuery.MAX_ID));
        return JobQuery.of(asked, printer, zone);
    }
}
