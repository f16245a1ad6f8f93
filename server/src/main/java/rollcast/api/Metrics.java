package rollcast.api;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import rollcast.access.Visitor;
import rollcast.api.Exposition.Family;
import rollcast.http.Answer;
import rollcast.printer.Printer;
import rollcast.service.PrintService;
import rollcast.service.PrinterView;
import rollcast.service.ProblemView;
import rollcast.setting.Setting;
import rollcast.spool.Job;
import rollcast.status.Condition;

/** Figures for Prometheus. Counters start from zero with the server, and outlast their printer. */
final class Metrics {
    private static final Family JOBS = new Family("rollcast_jobs_total", "counter", "Jobs that have ended");
    private static final Family PAPER =
            new Family("rollcast_paper_meters_total", "counter", "Paper that jobs have used");
    private static final Family DEPTH = new Family("rollcast_queue_depth", "gauge", "Jobs that have not ended");
    private static final Family STATE =
            new Family("rollcast_printer_state", "gauge", "1 for the state that a printer is in");
    private static final Family CONDITION = new Family(
            "rollcast_printer_condition",
            "gauge",
            "1 while a printer has the condition, which says why it has stopped or needs care");
    private static final Family PROBLEM = new Family(
            "rollcast_problem", "gauge", "1 while there is that problem; the printer is empty for the whole server");
    private static final Family PROBLEMS = new Family("rollcast_problems", "gauge", "How many problems there are");
    private static final Family FIRST_DOT =
            new Family("rollcast_first_dot_seconds", "summary", "Time from accepting a job to sending its first byte");
    private static final Family FIRST_DOT_MAX = new Family(FIRST_DOT.name() + "_max", "gauge", FIRST_DOT.help());

    private static final List<String> STATES = List.of("ready", "printing", "paused", "stopped");
    private static final List<String> OUTCOMES = List.of("confirmed", "unconfirmed", "canceled", "aborted");
    private static final List<String> CONDITIONS =
            Stream.of(Condition.values()).map(Setting::keyword).toList();

    private static final class Totals {
        final Map<String, Long> jobsByOutcome = new HashMap<>();
        final Timer firstDot = new Timer();
        double paperMeters;

        /** A series that is there from the start shows its first rise. */
        Totals() {
            OUTCOMES.forEach(outcome -> jobsByOutcome.put(outcome, 0L));
        }
    }

    private final PrintService service;
    private final Map<String, Totals> totalsByPrinter = new HashMap<>();

    Metrics(PrintService service) {
        this.service = service;
        service.spool().onChange(job -> {
            if (job.state().hasEnded()) {
                service.printers().withId(job.printer()).ifPresent(printer -> count(job, printer));
            }
        });
    }

    Answer scrape(Visitor visitor) {
        Exposition page = new Exposition();
        List<PrinterView> printers = service.views(visitor);
        printers.forEach(printer -> addGauges(page, printer));
        List<ProblemView> problems = service.problemViews();
        page.add(PROBLEMS, Map.of(), problems.size());
        problems.forEach(problem -> page.add(
                PROBLEM,
                Map.of(
                        "code",
                        problem.code(),
                        "printer",
                        Objects.requireNonNullElse(problem.printer(), ""),
                        "severity",
                        problem.severity()),
                1));
        // Jobs are counted under the spool's lock, so nothing in here may wait for that.
        synchronized (this) {
            printers.forEach(printer -> totalsOf(printer.name()));
            totalsByPrinter.forEach((printer, totals) -> addTotals(page, printer, totals));
        }
        return Answer.text(200, Exposition.MEDIA_TYPE, page.text());
    }

    private static void addGauges(Exposition page, PrinterView printer) {
        page.add(DEPTH, Map.of("printer", printer.name()), printer.jobsWaiting());
        for (String state : STATES) {
            page.add(STATE, Map.of("printer", printer.name(), "state", state), state.equals(printer.state()) ? 1 : 0);
        }
        for (String condition : CONDITIONS) {
            boolean holds = printer.conditions().contains(condition);
            page.add(CONDITION, Map.of("printer", printer.name(), "condition", condition), holds ? 1 : 0);
        }
    }

    private void addTotals(Exposition page, String printer, Totals totals) {
        Map<String, String> labels = Map.of("printer", printer);
        totals.jobsByOutcome.forEach(
                (outcome, jobs) -> page.add(JOBS, Map.of("printer", printer, "outcome", outcome), jobs.doubleValue()));
        page.add(PAPER, labels, totals.paperMeters);
        Timer firstDot = totals.firstDot;
        if (firstDot.count() > 0) {
            page.add(FIRST_DOT, labels, firstDot.count(), firstDot.sumSeconds());
            page.add(
                    FIRST_DOT_MAX,
                    labels,
                    firstDot.maxSeconds(service.spool().clock().nanos()));
        }
    }

    private synchronized void count(Job job, Printer printer) {
        Totals totals = totalsOf(printer.name());
        boolean completed = job.state() == Job.State.COMPLETED;
        totals.jobsByOutcome.merge(Setting.keyword(completed ? job.reason() : job.state()), 1L, Long::sum);
        Instant started = job.startedAt();
        if (started != null) {
            double share = (double) job.progress().pagesPrinted()
                    / Math.max(1, job.progress().pages());
            totals.paperMeters += share * job.progress().extent().lengthMm() / 1000;
            totals.firstDot.add(
                    Duration.between(job.createdAt(), started),
                    service.spool().clock().nanos());
        }
    }

    private Totals totalsOf(String printer) {
        return totalsByPrinter.computeIfAbsent(printer, first -> new Totals());
    }
}
