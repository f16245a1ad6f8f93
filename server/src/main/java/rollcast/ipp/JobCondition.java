package rollcast.ipp;

import com.hp.jipp.model.JobState;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import rollcast.message.Message;
import rollcast.printer.DeviceState;
import rollcast.spool.Job;

/**
 * A job's state in IPP's words (RFC 8011, 5.3.7 and 5.3.8).
 *
 * @param device of the printer whose queue it is in
 * @param lingers whether it has ended, but is shown as processing: see {@link LingeringJobs}
 */
record JobCondition(Job job, DeviceState device, boolean lingers) {
    Message message() {
        return lingers ? Message.NONE : isStopped() ? device.message() : job.message();
    }

    @Nullable
    Instant endedAt() {
        return lingers ? null : job.endedAt();
    }

    private Job.State shown() {
        return lingers ? Job.State.PRINTING : job.state();
    }

    private boolean isStopped() {
        return device.isStopped() && job.isDue();
    }

    JobState state() {
        return switch (shown()) {
            case PENDING -> JobState.pending;
            case HELD -> JobState.pendingHeld;
            case PRINTING -> isStopped() ? JobState.processingStopped : JobState.processing;
            case COMPLETED -> JobState.completed;
            case CANCELED -> JobState.canceled;
            case ABORTED -> JobState.aborted;
        };
    }

    /** The state's own reasons stay beside that for warnings (PWG 5100.7), since programs look for them. */
    List<String> reasons() {
        Stream<String> warned = job.warnings().isEmpty() ? Stream.of() : Stream.of("warnings-detected");
        return Stream.concat(reasonsOfState().stream(), warned).toList();
    }

    private List<String> reasonsOfState() {
        if (isStopped()) {
            return List.of("printer-stopped");
        }
        return switch (shown()) {
            case PENDING -> List.of(job.isOpen() ? "job-incoming" : "job-queued");
            case HELD ->
                List.of(job.reason() == Job.Reason.IN_DOUBT ? "job-held-for-review" : "job-hold-until-specified");
            case PRINTING -> List.of("job-printing");
            case CANCELED -> List.of("job-canceled-by-user");
            // RFC 8011 gives queued-in-device to a job whose printer cannot report on it.
            case COMPLETED ->
                job.reason() == Job.Reason.CONFIRMED
                        ? List.of("job-completed-successfully")
                        : List.of("job-completed-successfully", "queued-in-device");
            case ABORTED ->
                switch (job.reason()) {
                    case DOCUMENT_BROKEN -> List.of("document-format-error", "aborted-by-system");
                    case DOCUMENT_UNSUPPORTED -> List.of("unsupported-document-format", "aborted-by-system");
                    case DOCUMENT_UNPRINTABLE -> List.of("document-unprintable-error", "aborted-by-system");
                    case DOCUMENT_PASSWORD -> List.of("document-password-error", "aborted-by-system");
                    default -> List.of("aborted-by-system");
                };
        };
    }
}
