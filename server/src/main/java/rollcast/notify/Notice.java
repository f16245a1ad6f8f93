package rollcast.notify;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import rollcast.device.DeviceState;
import rollcast.printer.Identity;
import rollcast.printer.Printer;
import rollcast.printer.Whereabouts;
import rollcast.setting.Setting;
import rollcast.spool.Job;

/**
 * One piece of news. The components are the JSON that is posted, so none is renamed or removed.
 *
 * @param event stopped, recovered, held, moved, replaced or test
 * @param message a sentence that begins with the printer's name
 * @param job the number of the job that is held
 */
public record Notice(
        String event,
        String printer,
        String message,
        List<String> conditions,
        @Nullable Integer job,
        String at) {

    static Notice stopped(Printer printer, DeviceState device, List<Job> queue) {
        List<String> conditions =
                device.conditions().stream().map(Setting::keyword).toList();
        return of("stopped", printer, "has stopped. " + device.summary(printer, queue) + ".", conditions, null);
    }

    static Notice recovered(Printer printer) {
        return of("recovered", printer, "works again.", List.of(), null);
    }

    /** The job's name is left out, since others can often read a topic. */
    static Notice held(Printer printer, Job job) {
        return of("held", printer, "holds job " + job.id() + ". " + job.message(), List.of(), job.id());
    }

    static Notice changed(Printer printer, Whereabouts.Change change) {
        return of(
                change instanceof Whereabouts.Move ? "moved" : "replaced",
                printer,
                change.words().text(),
                List.of(),
                null);
    }

    public static Notice test(Printer printer) {
        return of("test", printer, "will tell you here when it stops.", List.of(), null);
    }

    private static Notice of(
            String event, Printer printer, String words, List<String> conditions, @Nullable Integer job) {
        return new Notice(
                event,
                printer.name(),
                new Identity(printer).displayName() + " " + words,
                conditions,
                job,
                Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    }
}
