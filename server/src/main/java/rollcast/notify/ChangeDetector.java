package rollcast.notify;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import rollcast.printer.DeviceState;
import rollcast.printer.Printer;
import rollcast.printer.Whereabouts;
import rollcast.problem.Problems;
import rollcast.spool.Job;
import rollcast.store.CurrentProblem;

/** Detects the changes of one printer that have not been notified yet. */
final class ChangeDetector {
    /**
     * A stop, a problem or the end of either must last this many checks, so that a short link failure alerts nobody.
     */
    private static final int CHECKS_TO_SETTLE = 3;

    private boolean notifiedStopped;
    private int checksSinceChange;
    private Set<Integer> notifiedHeld = Set.of();
    private final JobDigest digest = new JobDigest();
    private final Set<CurrentProblem> notifiedProblems = new HashSet<>();
    private final Map<CurrentProblem, Integer> checksByProblem = new HashMap<>();
    private Optional<Whereabouts.Change> notifiedChange;

    /** Makes a detector. A move from before this moment, such as before a restart, is not notified. */
    ChangeDetector(Printer printer) {
        notifiedChange = printer.whereabouts().change();
    }

    void add(Notice.JobNews news, Job job) {
        digest.add(news, job);
    }

    List<Notice> problemNotices(Printer printer, List<CurrentProblem> problems) {
        List<CurrentProblem> changed = Stream.concat(problems.stream(), notifiedProblems.stream())
                .filter(problem -> problems.contains(problem) != notifiedProblems.contains(problem))
                .toList();
        checksByProblem.keySet().retainAll(changed);
        List<Notice> news = new ArrayList<>();
        for (CurrentProblem problem : changed) {
            if (checksByProblem.merge(problem, 1, Integer::sum) < CHECKS_TO_SETTLE) {
                continue;
            }
            checksByProblem.remove(problem);
            if (notifiedProblems.add(problem)) {
                news.add(Notice.problem(printer, problem));
            } else if (notifiedProblems.remove(problem) && !Problems.isDismissible(problem)) {
                news.add(Notice.solved(printer, problem));
            }
        }
        return news;
    }

    List<Notice> printerNotices(Printer printer, DeviceState device, List<Job> queue) {
        List<Notice> news = new ArrayList<>();
        Optional<Whereabouts.Change> change = printer.whereabouts().change();
        if (!change.equals(notifiedChange)) {
            change.ifPresent(latest -> news.add(Notice.changed(printer, latest)));
            notifiedChange = change;
        }
        checksSinceChange = device.isStopped() == notifiedStopped ? 0 : checksSinceChange + 1;
        if (checksSinceChange == CHECKS_TO_SETTLE) {
            checksSinceChange = 0;
            notifiedStopped = device.isStopped();
            news.add(notifiedStopped ? Notice.stopped(printer, device, queue) : Notice.recovered(printer));
        }

        List<Job> held = queue.stream()
                .filter(job -> job.state() == Job.State.HELD && !job.isHeldByPerson())
                .toList();
        held.stream()
                .filter(job -> !notifiedHeld.contains(job.id()))
                .forEach(job -> digest.add(Notice.JobNews.HELD, job));
        notifiedHeld = held.stream().map(Job::id).collect(toSet());
        news.addAll(digest.check(printer));
        return news;
    }
}
