package rollcast.notify;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.DeviceState;
import rollcast.printer.Identity;
import rollcast.printer.Printer;
import rollcast.printer.Whereabouts;
import rollcast.setting.Setting;
import rollcast.spool.Job;
import rollcast.store.CurrentProblem;

/**
 * One notification. The components are the JSON that is posted, so none is renamed or removed. No job's name is in it,
 * since others can often read a topic.
 *
 * @param event stopped, recovered, held, expired, failed, rerouted, moved, replaced, problem, solved or test
 * @param job the number of the first job that it concerns
 * @param jobs the numbers of all of them
 * @param code the code of the stop, the problem or the first job's message
 */
public record Notice(
        String event,
        String printer,
        String message,
        List<String> conditions,
        @Nullable Integer job,
        String at,
        List<Integer> jobs,
        String code) {
    private static final int MAX_JOBS_NAMED = 10;

    /** The kinds of job event that are notified. */
    enum JobNews {
        HELD(MessageCode.NOTICE_HELD),
        EXPIRED(MessageCode.NOTICE_EXPIRED),
        FAILED(MessageCode.NOTICE_FAILED),
        REROUTED(MessageCode.NOTICE_REROUTED);

        private final MessageCode words;

        JobNews(MessageCode words) {
            this.words = words;
        }
    }

    static Notice stopped(Printer printer, DeviceState device, List<Job> queue) {
        List<String> conditions =
                device.conditions().stream().map(Setting::keyword).toList();
        return of(
                "stopped",
                printer,
                MessageCode.NOTICE_STOPPED.with(name(printer), device.summary(printer, Job.countDue(queue))),
                device.cause(),
                conditions,
                List.of());
    }

    static Notice recovered(Printer printer) {
        return of("recovered", printer, MessageCode.NOTICE_RECOVERED.with(name(printer)), MessageCode.READY.with());
    }

    /** A notice about jobs. It leaves out why a document failed, since the reason can quote the document. */
    static Notice ofJobs(JobNews news, Printer printer, List<Job> jobs) {
        List<Integer> numbers = jobs.stream().map(Job::id).toList();
        Message named = Message.join(
                MessageCode.LIST,
                numbers.stream()
                        .limit(MAX_JOBS_NAMED)
                        .map(MessageCode.JOB_NUMBER::with)
                        .toList());
        Message all = numbers.size() > MAX_JOBS_NAMED
                ? MessageCode.AND_MORE.with(named, numbers.size() - MAX_JOBS_NAMED)
                : named;
        Message why = jobs.get(0).message();
        return of(Setting.keyword(news), printer, news.words.with(name(printer), all, why), why, List.of(), numbers);
    }

    static Notice changed(Printer printer, Whereabouts.Change change) {
        return of(
                change instanceof Whereabouts.Move ? "moved" : "replaced",
                printer,
                MessageCode.SENTENCES.with(name(printer), change.words()),
                change.words());
    }

    static Notice problem(Printer printer, CurrentProblem problem) {
        return of("problem", printer, problem.message(), problem.message());
    }

    static Notice solved(Printer printer, CurrentProblem problem) {
        return of("solved", printer, MessageCode.NOTICE_SOLVED.with(problem.message()), problem.message());
    }

    public static Notice test(Printer printer) {
        Message words = MessageCode.NOTICE_TEST.with(name(printer));
        return of("test", printer, words, words);
    }

    boolean isGoodNews() {
        return Set.of("recovered", "moved", "solved", "test").contains(event);
    }

    private static String name(Printer printer) {
        return new Identity(printer).displayName();
    }

    private static Notice of(String event, Printer printer, Message words, Message cause) {
        return of(event, printer, words, cause, List.of(), List.of());
    }

    private static Notice of(
            String event, Printer printer, Message words, Message cause, List<String> conditions, List<Integer> jobs) {
        return new Notice(
                event,
                printer.name(),
                words.text(printer.humanLanguage()),
                conditions,
                jobs.isEmpty() ? null : jobs.get(0),
                Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
                jobs,
                cause.mainCode().keyword());
    }
}
