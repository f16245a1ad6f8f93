package rollcast.service;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.DeviceState;
import rollcast.printer.Printer;
import rollcast.setting.PrintSettings;
import rollcast.setting.Setting;
import rollcast.spool.Job;
import rollcast.spool.Progress;

/**
 * A job as people and programs are shown it. The components are the API's JSON, so none is renamed or removed.
 *
 * @param uuid lets whoever knows it follow the job
 * @param title its name, or for the admin its first words if its sender gave no name
 * @param message why it waits, or how it ended
 * @param code the same, for a program
 * @param confirmed whether the printer said that it printed the job
 * @param warnings the ways in which the paper differs from the document, once it has been drawn
 * @param locked whether a reprint needs the PDF's password
 */
public record JobView(
        int id,
        String uuid,
        String printer,
        String name,
        String title,
        String user,
        String host,
        String state,
        String reason,
        Message message,
        String code,
        boolean ended,
        boolean confirmed,
        boolean rerouted,
        int pages,
        int pagesPrinted,
        int lengthMm,
        String layout,
        List<Message> warnings,
        List<String> warningCodes,
        int copies,
        boolean hasDocuments,
        boolean locked,
        String createdAt,
        @Nullable String endedAt,
        List<EventView> events) {

    /**
     * Makes the view.
     *
     * @param firstWords empty once the job's documents are deleted
     */
    static JobView of(
            Job job,
            Printer printer,
            DeviceState device,
            Optional<String> firstWords,
            boolean locked,
            List<EventView> events) {
        Progress.Extent extent = job.progress().extent();
        Message waits = device.isStopped()
                ? device.message()
                : printer.paused() && job.state() == Job.State.PENDING
                        ? MessageCode.PRINTER_IS_PAUSED.with()
                        : Message.NONE;
        Message message = job.isDue() && !waits.isEmpty() ? waits : job.message();
        Instant ended = job.endedAt();
        return new JobView(
                job.id(),
                job.uuid().toString(),
                printer.name(),
                job.ticket().name(),
                firstWords
                        .filter(words -> !words.isEmpty() && !job.ticket().isNamed())
                        .orElse(job.ticket().name()),
                job.ticket().user(),
                job.ticket().host(),
                Setting.keyword(job.state()),
                Setting.keyword(job.reason()),
                message,
                message.mainCode().keyword(),
                job.state().hasEnded(),
                job.reason() == Job.Reason.CONFIRMED,
                job.routing().isRerouted(),
                extent.pages(),
                job.progress().pagesPrinted(),
                extent.lengthMm(),
                extent.layout(),
                List.copyOf(job.warnings()),
                job.warnings().stream().map(warning -> warning.code().keyword()).toList(),
                job.ticket().settings().over(printer.settings()).get(PrintSettings.COPIES),
                firstWords.isPresent(),
                locked,
                time(job.createdAt()),
                ended == null ? null : time(ended),
                events);
    }

    static String time(Instant instant) {
        return instant.truncatedTo(ChronoUnit.MILLIS).toString();
    }
}
