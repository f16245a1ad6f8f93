package rollcast.service;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.setting.Setting;
import rollcast.setting.Settings;
import rollcast.spool.Job;
import rollcast.spool.JobFilter;
import rollcast.spool.Progress;
import rollcast.spool.Spool;
import rollcast.store.StoreException;

/** One text for a bug report, from which a profile can be corrected. It holds no secret, and nothing that was printed. */
public final class BugReport {
    private static final int JOBS = 30;
    private static final int STOPS = 30;

    private final StringBuilder text = new StringBuilder();

    private BugReport() {
        line("Rollcast report, " + JobView.time(Instant.now()));
        line("It holds no password, token or key, no job's name, and nothing that was printed.");
        line("It does hold the printers' names, and addresses on your network.");
        section("Versions");
        line(Release.title());
        Stream.of("java.version", "java.vendor", "os.name", "os.version", "os.arch")
                .forEach(name -> line(name + " " + System.getProperty(name)));
        line("processors " + Runtime.getRuntime().availableProcessors() + ", time zone " + ZoneId.systemDefault());
    }

    /** The report for a server that is not running. */
    public static String withoutServer(List<String> findings) {
        BugReport report = new BugReport();
        report.section("Problems");
        findings.forEach(report::line);
        return report.text.toString();
    }

    public static String of(PrintService service, Settings server) {
        BugReport report = new BugReport();
        report.section("Problems");
        service.problemViews().forEach(problem -> report.line(problem.code() + ": " + problem.message()));
        report.section("Server");
        report.line("free disk " + (service.state().root().toFile().getUsableSpace() >> 20) + " MB");
        report.settings(server);
        service.printers().all().forEach(printer -> report.printer(printer, service));
        report.section("The end of the log");
        LogTail.lines().forEach(report::line);
        return report.text.toString();
    }

    private void printer(Printer printer, PrintService service) {
        String name = "Printer " + printer.name();
        section(name);
        line("address " + printer.uri().scheme() + ":" + printer.uri().address());
        line("link " + printer.traits());
        line("state "
                + service.devices()
                        .state(printer)
                        .summary(printer, Job.countDue(service.spool().queue(printer))));
        settings(printer.settings());
        section(name + ": what it has proved");
        line(printer.proven().summary().text());
        section(name + ": profile " + printer.profile().id());
        settings(service.printers().profileFor(printer.settings()).facts());
        try {
            section(name + ": latest stops");
            service.stops(printer, STOPS)
                    .forEach(stop -> line(stop.beganAt() + " to " + Objects.requireNonNullElse(stop.endedAt(), "now")
                            + " " + stop.message()));
            section(name + ": latest jobs");
            service.spool()
                    .history()
                    .find(JobFilter.latest(Optional.of(printer.id()), JOBS))
                    .forEach(job -> job(job, service.spool()));
        } catch (StoreException e) {
            line(String.valueOf(e.getMessage()));
        }
        section(name + ": link (> sent, < received)");
        service.devices()
                .trace(printer)
                .ifPresent(trace -> trace.lines().forEach(each -> line(JobView.time(each.at()) + " " + each.text())));
    }

    /** Adds a job, with codes only, since a message's values can quote the document. */
    private void job(Job job, Spool spool) {
        Progress.Extent extent = job.progress().extent();
        line("job %d: %s, %d pages, %d mm, layout [%s], settings [%s], warnings %s"
                .formatted(
                        job.id(),
                        Setting.keyword(job.state()),
                        extent.pages(),
                        extent.lengthMm(),
                        extent.layout(),
                        job.ticket().settings(),
                        job.warnings().stream()
                                .map(warning -> warning.code().keyword())
                                .toList()));
        spool.history()
                .events(job)
                .forEach(event -> line("  " + JobView.time(event.at()) + " " + Setting.keyword(event.kind()) + " "
                        + event.message().code().keyword()));
    }

    /** Adds the settings, without the URL for notices: whoever knows that can read them, or send false ones. */
    private void settings(Settings settings) {
        settings.given()
                .forEach((name, value) ->
                        line(name + " = " + (name.equals(PrinterSettings.NOTIFY.name()) ? "(set)" : value)));
    }

    private void section(String title) {
        text.append("\n## ");
        line(title);
    }

    private void line(String line) {
        text.append(line.replaceAll("[\\p{Cc}\\u2028-\\u202E\\u2066-\\u2069]", "?"))
                .append('\n');
    }
}
