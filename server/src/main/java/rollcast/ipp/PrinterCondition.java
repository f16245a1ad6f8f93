package rollcast.ipp;

import com.hp.jipp.model.PrinterState;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rollcast.access.Visitor;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.DeviceState;
import rollcast.printer.Printer;
import rollcast.spool.Job;
import rollcast.status.Condition;

/**
 * A printer's state in IPP's words (RFC 8011, 5.4.12, and PWG 5100.9), as one visitor sees it.
 *
 * @param isFailingOver whether its fallback takes its jobs. It is then not stopped, or Android would send nothing
 * @param blocker why the server takes no job now
 * @param queue with the visitor's jobs that have ended but {@linkplain LingeringJobs linger}
 */
record PrinterCondition(
        Printer printer,
        DeviceState device,
        boolean isFailingOver,
        Optional<Message> blocker,
        List<Job> queue,
        Visitor visitor) {
    /** In the Printer MIB's terms (RFC 3805). A printer has a switch or two for its paper, but no gauge. */
    static final int LOW_LEVEL = 10;

    private static final int SOME_LEFT = -3;
    private static final int UNKNOWN_LEVEL = -2;

    PrinterState state() {
        if ((device.isStopped() && !isFailingOver) || (printer.paused() && !isPrinting())) {
            return PrinterState.stopped;
        }
        boolean busy = queue.stream().anyMatch(job -> job.isDue() || job.state().hasEnded());
        return busy ? PrinterState.processing : PrinterState.idle;
    }

    List<String> reasons() {
        Stream<String> pause = printer.paused() ? Stream.of(isPrinting() ? "moving-to-paused" : "paused") : Stream.of();
        Stream<String> server =
                blocker
                        .map(why -> why.code() == MessageCode.DISK_LOW ? "spool-area-full-warning" : "other-warning")
                        .stream();
        List<String> all = Stream.of(device.conditions().stream().flatMap(this::graded), pause, server)
                .flatMap(reasons -> reasons)
                .distinct()
                .toList();
        return all.isEmpty() ? List.of("none") : all;
    }

    /** CUPS shows its user this message and not the job's, so a notice about the visitor's job goes here too. */
    Message message() {
        Stream<Message> notice = queue.stream()
                .filter(job -> job.ticket().host().equals(visitor.host()))
                .limit(1)
                .map(job -> StoredRequest.read(job.ticket().echo()).notice());
        Message summary = isFailingOver
                ? MessageCode.FAILING_OVER.with(device.message())
                : blocker.filter(any -> !device.isStopped())
                        .orElseGet(() -> device.summary(printer, Job.countDue(queue)));
        return Message.join(
                MessageCode.SENTENCES, Stream.concat(notice, Stream.of(summary)).toList());
    }

    int paperLevel() {
        List<Condition> conditions = device.conditions();
        if (conditions.contains(Condition.PAPER_OUT)) {
            return 0;
        }
        if (conditions.contains(Condition.PAPER_LOW)) {
            return LOW_LEVEL;
        }
        boolean heard = printer.hasAnswered()
                && !conditions.contains(Condition.UNREACHABLE)
                && !conditions.contains(Condition.SILENT);
        return heard ? SOME_LEFT : UNKNOWN_LEVEL;
    }

    /** A reason with no suffix is an error, which says that the printer is stopped. */
    private Stream<String> graded(Condition condition) {
        boolean stops = condition.stopsPrinting() && !isFailingOver;
        return keywords(condition)
                .map(keyword -> stops || keyword.endsWith("-report") ? keyword : keyword + "-warning");
    }

    private boolean isPrinting() {
        return queue.stream().anyMatch(job -> job.state() == Job.State.PRINTING);
    }

    private Stream<String> keywords(Condition condition) {
        return switch (condition) {
            case UNREACHABLE -> Stream.of("offline-report", "connecting-to-device");
            case SILENT ->
                device.message().mainCode() == MessageCode.STALLED
                        ? Stream.of("other")
                        : Stream.of("offline-report", "timed-out");
            case OFFLINE -> Stream.of("offline-report");
            case COVER_OPEN -> Stream.of("cover-open");
            case PAPER_OUT -> Stream.of("media-empty", "media-needed");
            case CUTTER_JAM -> Stream.of("media-jam", "trimmer-jam");
            case OVERHEATED -> Stream.of("subunit-over-temperature");
            case BROKEN -> Stream.of("subunit-unrecoverable-failure");
            case ERROR -> Stream.of("other");
            case PAPER_LOW -> Stream.of("media-low");
            case DRAWER_OPEN -> Stream.of("subunit-opened-report");
            case PAPER_NOT_TAKEN -> Stream.of("output-area-almost-full-report");
        };
    }
}
