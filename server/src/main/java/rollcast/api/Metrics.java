package rollcast.api;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import rollcast.access.Visitor;
import rollcast.http.Answer;
import rollcast.printer.Printer;
import rollcast.service.PrintService;
import rollcast.service.PrinterView;
import rollcast.setting.Setting;
import rollcast.spool.Job;
import rollcast.status.Condition;

/** Figures for Prometheus. Counters start from zero with the server. */
final class Metrics {
    private static final List<String> STATES = List.of("ready", "printing", "paused", "stopped");
    private static final List<String> OUTCOMES = List.of("confirmed", "unconfirmed", "canceled", "aborted");
    private static final List<String> CONDITIONS =
            Stream.of(Condition.values()).map(Setting::keyword).toList();

    private final PrintService service;
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final MultiGauge depth = MultiGauge.builder("rollcast.queue.depth")
            .description("Jobs that have not ended")
            .register(registry);
    private final MultiGauge state = MultiGauge.builder("rollcast.printer.state")
            .description("1 for the state that a printer is in")
            .register(registry);
    private final MultiGauge condition = MultiGauge.builder("rollcast.printer.condition")
            .description("1 while a printer has the condition, which says why it has stopped or needs care")
            .register(registry);

    Metrics(PrintService service) {
        this.service = service;
        service.spool().onChange(job -> {
            if (job.state().hasEnded()) {
                service.printers().withId(job.printer()).ifPresent(printer -> count(job, printer));
            }
        });
    }

    synchronized Answer scrape(Visitor visitor) {
        List<MultiGauge.Row<?>> depths = new ArrayList<>();
        List<MultiGauge.Row<?>> states = new ArrayList<>();
        List<MultiGauge.Row<?>> conditions = new ArrayList<>();
        for (PrinterView printer : service.views(visitor)) {
            Tags tags = Tags.of("printer", printer.name());
            depths.add(MultiGauge.Row.of(tags, printer.jobsWaiting()));
            STATES.forEach(each ->
                    states.add(MultiGauge.Row.of(tags.and("state", each), each.equals(printer.state()) ? 1 : 0)));
            CONDITIONS.forEach(each -> conditions.add(MultiGauge.Row.of(
                    tags.and("condition", each), printer.conditions().contains(each) ? 1 : 0)));
            // A series that is there from the start shows its first rise.
            OUTCOMES.forEach(outcome -> jobs(tags, outcome).increment(0));
            paperMeters(tags).increment(0);
        }
        depth.register(depths, true);
        state.register(states, true);
        condition.register(conditions, true);
        return Answer.text(200, "text/plain; version=0.0.4; charset=utf-8", registry.scrape());
    }

    private void count(Job job, Printer printer) {
        Tags tags = Tags.of("printer", printer.name());
        boolean completed = job.state() == Job.State.COMPLETED;
        jobs(tags, Setting.keyword(completed ? job.reason() : job.state())).increment();
        Instant started = job.startedAt();
        if (started != null) {
            double share = (double) job.progress().pagesPrinted()
                    / Math.max(1, job.progress().pages());
            paperMeters(tags).increment(share * job.progress().extent().lengthMm() / 1000);
            Timer.builder("rollcast.first.dot")
                    .description("Time from accepting a job to sending its first byte")
                    .tags(tags)
                    .register(registry)
                    .record(Duration.between(job.createdAt(), started));
        }
    }

    private Counter jobs(Tags printer, String outcome) {
        return Counter.builder("rollcast.jobs")
                .description("Jobs that have ended")
                .tags(printer.and("outcome", outcome))
                .register(registry);
    }

    private Counter paperMeters(Tags printer) {
        return Counter.builder("rollcast.paper.meters")
                .description("Paper that jobs have used")
                .tags(printer)
                .register(registry);
    }
}
