package rollcast.ipp;

import com.hp.jipp.model.PrinterState;
import java.util.List;
import java.util.stream.Stream;
import rollcast.device.DeviceState;
import rollcast.printer.Printer;
import rollcast.spool.Job;
import rollcast.status.Condition;

/** A printer's state in IPP's words (RFC 8011, 5.4.12, and PWG 5100.9). A reason with no suffix is an error. */
record PrinterCondition(Printer printer, DeviceState device, List<Job> queue) {
    PrinterState state() {
        if (device.isStopped() || (printer.paused() && !isPrinting())) {
            return PrinterState.stopped;
        }
        return queue.stream().anyMatch(Job::isDue) ? PrinterState.processing : PrinterState.idle;
    }

    List<String> reasons() {
        Stream<String> pause = printer.paused() ? Stream.of(isPrinting() ? "moving-to-paused" : "paused") : Stream.of();
        List<String> all = Stream.concat(device.conditions().stream().flatMap(PrinterCondition::keywords), pause)
                .distinct()
                .toList();
        return all.isEmpty() ? List.of("none") : all;
    }

    private boolean isPrinting() {
        return queue.stream().anyMatch(job -> job.state() == Job.State.PRINTING);
    }

    private static Stream<String> keywords(Condition condition) {
        return switch (condition) {
            case UNREACHABLE -> Stream.of("offline-report", "connecting-to-device");
            case SILENT -> Stream.of("offline-report", "timed-out");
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
