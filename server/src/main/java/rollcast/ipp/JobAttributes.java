package rollcast.ipp;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.AttributeType;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.encoding.UnknownAttribute;
import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Types;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rollcast.device.DeviceState;
import rollcast.ipp.IppRequest.Caller;
import rollcast.printer.Printer;
import rollcast.setting.PrintSettings;
import rollcast.spool.Job;

/**
 * A job as IPP describes it.
 *
 * @param printerUri as the client wrote it
 * @param disclosed whether the client may know what the job is and whose
 */
record JobAttributes(Job job, Printer printer, DeviceState device, Caller caller, URI printerUri, boolean disclosed) {
    AttributeGroup group(Requested requested) {
        List<Attribute<?>> chosen = new ArrayList<>(requested.from("job-description", description()));
        if (!requested.isMetBy(chosen)) {
            chosen.addAll(requested.from("job-template", template()));
        }
        return AttributeGroup.groupOf(Tag.jobAttributes, chosen);
    }

    private List<Attribute<?>> description() {
        String layout = job.progress().extent().layout();
        return List.of(
                Types.jobId.of(job.id()),
                Types.jobUri.of(Addresses.job(caller, printer, job)),
                // Whoever has the UUID can read the job through the API.
                disclosed ? Types.jobUuid.of(URI.create("urn:uuid:" + job.uuid())) : Types.jobUuid.unknown(),
                Types.jobPrinterUri.of(printerUri),
                Types.jobName.of(disclosed ? IppValues.name(job.ticket().name()) : "Private"),
                Types.jobOriginatingUserName.of(
                        disclosed ? IppValues.name(job.ticket().user()) : "private"),
                Types.jobState.of(state()),
                Types.jobStateReasons.of(reasons()),
                Types.jobStateMessage.of(IppValues.text(isStopped() ? device.message() : job.message())),
                Types.jobDetailedStatusMessages.of("Layout: " + (layout.isEmpty() ? "not chosen yet" : layout)),
                Types.jobImpressions.of(job.progress().pages()),
                Types.jobImpressionsCompleted.of(job.progress().pagesPrinted()),
                Types.jobPrinterUpTime.of(IppValues.upTime(Instant.now())),
                time(Types.timeAtCreation, job.createdAt(), IppValues::upTime),
                time(Types.timeAtProcessing, job.startedAt(), IppValues::upTime),
                time(Types.timeAtCompleted, job.endedAt(), IppValues::upTime),
                time(Types.dateTimeAtCreation, job.createdAt(), IppValues::dateTime),
                time(Types.dateTimeAtProcessing, job.startedAt(), IppValues::dateTime),
                time(Types.dateTimeAtCompleted, job.endedAt(), IppValues::dateTime));
    }

    private List<Attribute<?>> template() {
        Map<String, Attribute<?>> all = new LinkedHashMap<>();
        all.put("copies", Types.copies.of(job.settingsOn(printer).get(PrintSettings.COPIES)));
        all.put("media", new UnknownAttribute("media", new Media(printer).byDefault()));
        Choice.of(printer).forEach(choice -> all.put(choice.name(), choice.byDefault(choice.name())));
        for (Attribute<?> given : Echo.read(job.ticket().echo())) {
            // A collection, such as media-col, stands in for its plain form.
            all.remove(given.getName().replaceFirst("-col$", ""));
            all.put(given.getName(), given);
        }
        all.put(
                "job-hold-until",
                new UnknownAttribute("job-hold-until", job.state() == Job.State.HELD ? "indefinite" : "no-hold"));
        return List.copyOf(all.values());
    }

    private boolean isStopped() {
        return device.isStopped() && job.isDue();
    }

    private JobState state() {
        return switch (job.state()) {
            case PENDING -> JobState.pending;
            case HELD -> JobState.pendingHeld;
            case PRINTING -> isStopped() ? JobState.processingStopped : JobState.processing;
            case COMPLETED -> JobState.completed;
            case CANCELED -> JobState.canceled;
            case ABORTED -> JobState.aborted;
        };
    }

    private List<String> reasons() {
        if (isStopped()) {
            return List.of("printer-stopped");
        }
        return switch (job.state()) {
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

    private static <T> Attribute<T> time(AttributeType<T> type, @Nullable Instant time, Function<Instant, T> form) {
        return time == null ? type.noValue() : type.of(form.apply(time));
    }
}
