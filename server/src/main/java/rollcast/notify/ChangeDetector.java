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

    private boolean toldStopped;
    private int looksChanged;
    private Set<Integer> toldHeld = Set.of();
    private final JobDigest digest = new JobDigest();
    private final Set<CurrentProblem> toldProblems = new HashSet<>();
    private final Map<CurrentProblem, Integer> looksChangedByProblem = new HashMap<>();
    private Optional<Whereabouts.Change> toldChange;

    /** Makes a detector. A move from before this moment, such as before a restart, is not notified. */
    ChangeDetector(Printer printer) {
        toldChange = printer.whereabouts().change();
    }

    void add(Notice.JobNews news, Job job) {
        digest.add(news, job);
    }

    List<Notice> noticesOf(Printer printer, List<CurrentProblem> problems) {
        List<CurrentProblem> changed = Stream.concat(problems.stream(), toldProblems.stream())
                .filter(problem -> problems.contains(problem) != toldProblems.contains(problem))
                .toList();
        looksChangedByProblem.keySet().retainAll(changed);
        List<Notice> news = new ArrayList<>();
        for (CurrentProblem problem : changed) {
            if (looksChangedByProblem.merge(problem, 1, Integer::sum) < CHECKS_TO_SETTLE) {
                continue;
            }
            looksChangedByProblem.remove(problem);
            if (toldProblems.add(problem)) {
                news.add(Notice.problem(printer, problem));
            } else if (toldProblems.remove(problem) && !Problems.isDismissible(problem)) {
                news.add(Notice.solved(printer, problem));
            }
        }
        return news;
    }

    List<Notice> noticesFor(Printer printer, DeviceState device, List<Job> queue) {
        List<Notice> news = new ArrayList<>();
        Optional<Whereabouts.Change> change = printer.whereabouts().change();
        if (!change.equals(toldChange)) {
            change.ifPresent(latest -> news.add(Notice.changed(printer, latest)));
            toldChange = change;
        }
        looksChanged = device.isStopped() == toldStopped ? 0 : looksChanged + 1;
        if (looksChanged == CHECKS_TO_SETTLE) {
            looksChanged = 0;
            toldStopped = device.isStopped();
            news.add(toldStopped ? Notice.stopped(printer, device, queue) : Notice.recovered(printer));
        }

        List<Job> held = queue.stream()
                .filter(job -> job.state() == Job.State.HELD && !job.isHeldByPerson())
                .toList();
        held.stream().filter(job -> !toldHeld.contains(job.id())).forEach(job -> digest.add(Notice.JobNews.HELD, job));
        toldHeld = held.stream().map(Job::id).collect(toSet());
        news.addAll(digest.look(printer));
        return news;
    }
}
