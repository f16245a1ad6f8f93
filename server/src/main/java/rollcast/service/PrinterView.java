package rollcast.service;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import rollcast.message.Message;
import rollcast.printer.DeviceState;
import rollcast.printer.Identity;
import rollcast.printer.Printer;
import rollcast.printer.Whereabouts;
import rollcast.profile.Profile;
import rollcast.setting.Setting;
import rollcast.spool.Job;
import rollcast.transport.HardwareAddress;

/**
 * A printer as people and programs are shown it. The components are the API's JSON, so none is renamed or removed.
 *
 * @param settingUp whether its guided set-up is not finished, so that its paper may come out wrong
 * @param state ready, printing, paused or stopped
 * @param code the message, for a program
 * @param problems the server's and its own
 * @param uri only the admin is told the address and the settings
 * @param hardwareAddress for the admin, if it is known
 * @param addressNews for the admin: a sentence on a move or a replacement of the last week
 * @param addressChange the same, for the web page to put into its own language
 */
public record PrinterView(
        String name,
        String displayName,
        String location,
        String model,
        String profile,
        int dots,
        int paperMm,
        boolean hasDrawer,
        boolean virtual,
        boolean settingUp,
        String state,
        Message message,
        String code,
        List<String> conditions,
        int jobsWaiting,
        ProvenView proven,
        @Nullable String uri,
        @Nullable Map<String, String> settings,
        @Nullable String hardwareAddress,
        @Nullable String addressNews,
        @JsonIgnore Whereabouts.@Nullable Change addressChange,
        List<ProblemView> problems,
        int maxDocumentMb) {
    private static final Duration NEWS_LIFE = Duration.ofDays(7);

    /**
     * Makes the view.
     *
     * @param blocker why the server itself cannot print now
     */
    static PrinterView of(
            Printer printer,
            DeviceState device,
            List<Job> queue,
            Optional<Message> blocker,
            List<ProblemView> problems,
            int maxDocumentMb,
            boolean forAdmin) {
        Identity identity = new Identity(printer);
        Profile profile = printer.profile();
        Message summary = blocker.filter(any -> !device.isStopped() && !printer.paused())
                .orElseGet(() -> device.summary(printer, Job.countDue(queue)));
        Optional<Whereabouts.Change> change = printer.whereabouts()
                .change()
                .filter(latest -> forAdmin && latest.at().plus(NEWS_LIFE).isAfter(Instant.now()));
        boolean busy = queue.stream().anyMatch(Job::isDue);
        return new PrinterView(
                printer.name(),
                identity.displayName(),
                identity.location(),
                identity.makeAndModel(),
                profile.id(),
                profile.dots(),
                profile.paperMm(),
                profile.has(Profile.Feature.DRAWER),
                printer.isVirtual(),
                printer.isSettingUp(),
                printer.paused()
                        ? "paused"
                        : device.isStopped() || blocker.isPresent() ? "stopped" : busy ? "printing" : "ready",
                summary,
                summary.mainCode().keyword(),
                device.conditions().stream().map(Setting::keyword).toList(),
                queue.size(),
                ProvenView.of(printer.proven()),
                forAdmin ? printer.uri().toString() : null,
                forAdmin ? printer.settings().given() : null,
                forAdmin
                        ? printer.whereabouts()
                                .hardware()
                                .map(HardwareAddress::text)
                                .orElse(null)
                        : null,
                change.map(PrinterView::news).orElse(null),
                change.orElse(null),
                problems,
                maxDocumentMb);
    }

    private static String news(Whereabouts.Change change) {
        return LocalDate.ofInstant(change.at(), ZoneId.systemDefault()) + ": It " + change.words();
    }
}
