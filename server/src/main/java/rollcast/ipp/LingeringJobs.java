package rollcast.ipp;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import rollcast.access.Visitor;
import rollcast.spool.Job;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;

/**
 * Keeps a job in sight of the host that sent it over IPP, until the sender has read its outcome or {@code ipp-linger} has
 * passed since its end.
 *
 * <p>A receipt is out in less than a second, which is how often Android looks. Android does not read the id in the
 * answer to Print-Job: it takes the first of "my jobs" that has not completed, calls a job that it never found a
 * success, and waits 45 s unless it sees {@code processing}. So an ended job lingers as {@code processing} in that
 * host's listing and printer state. The spool, other hosts and the other protocols know nothing of this.
 */
final class LingeringJobs {
    /** What the sender has been shown. */
    private enum Shown {
        NOTHING,
        LISTED,
        PROCESSING
    }

    private record Followed(Job job, long changedNanos, Shown shown) {
        Followed with(Job changed) {
            return new Followed(changed, System.nanoTime(), shown);
        }

        Followed atLeast(Shown more) {
            return more.compareTo(shown) > 0 ? new Followed(job, changedNanos, more) : this;
        }
    }

    private final Spool spool;
    private final Duration linger;
    private final Map<Integer, Followed> byId = new ConcurrentSkipListMap<>();

    LingeringJobs(Spool spool, Duration linger) {
        this.linger = linger;
        this.spool = spool;
        spool.onChange(this::update);
    }

    void follow(Job job) throws Refusal {
        byId.values().removeIf(this::isOver);
        add(job);
    }

    private void add(Job job) throws Refusal {
        Followed first = new Followed(job, System.nanoTime(), Shown.NOTHING);
        if (byId.putIfAbsent(job.id(), first) == null) {
            // Read the job again: it may have changed before there was an entry to update, and that must not be undone.
            Job now = spool.get(job.id());
            byId.computeIfPresent(job.id(), (id, each) -> each.job().equals(job) ? each.with(now) : each);
        }
    }

    /** The host's jobs that have not ended or still linger, oldest first, wherever they are queued now. */
    List<Job> of(Visitor visitor) {
        return byId.values().stream()
                .filter(each -> !isOver(each) && each.job().ticket().host().equals(visitor.host()))
                .map(Followed::job)
                .toList();
    }

    /**
     * Records that the sender has found the job among "my jobs". Android can do so before Print-Job is answered, or the
     * job is tracked.
     */
    void noteListed(Job job) throws Refusal {
        add(job);
        byId.computeIfPresent(job.id(), (id, each) -> each.atLeast(Shown.LISTED));
    }

    /**
     * Records that the sender asks about the job. Once Android has the id, only the job's own {@code processing} ends
     * the 45 s wait, and an abort that comes before it counts as a success. So a sender that found the job by listing
     * sees that state once before the job's end.
     *
     * @return whether the job must be shown as processing this time
     */
    boolean noteAsked(Job job) {
        Followed before = byId.get(job.id());
        boolean owed = before != null
                && before.shown() == Shown.LISTED
                && (job.state() == Job.State.COMPLETED || job.state() == Job.State.ABORTED)
                && !isOver(before);
        if (owed || job.state() == Job.State.PRINTING) {
            byId.computeIfPresent(job.id(), (id, each) -> each.atLeast(Shown.PROCESSING));
        } else {
            noteTold(job);
        }
        return owed;
    }

    /** The sender has been shown the job as it is. */
    void noteTold(Job job) {
        if (job.state().hasEnded()) {
            byId.remove(job.id());
        }
    }

    /** Whoever canceled a job should see it gone at once. */
    private boolean isOver(Followed followed) {
        Job.State state = followed.job().state();
        Duration age = Duration.ofNanos(System.nanoTime() - followed.changedNanos());
        return state == Job.State.CANCELED || (state.hasEnded() && age.compareTo(linger) >= 0);
    }

    private void update(Job job) {
        byId.computeIfPresent(job.id(), (id, each) -> each.with(job));
    }
}
