package rollcast.web;

import java.time.Duration;
import java.util.List;
import rollcast.service.JobView;

/**
 * One page of jobs.
 *
 * @param documentLife how long a job that has ended can be reprinted, at most
 */
public record JobList(List<JobView> shown, boolean hasMore, Duration documentLife) {
    /**
     * Makes the page.
     *
     * @param found one more than {@code size}, if there are more
     */
    static JobList of(List<JobView> found, int size, Duration documentLife) {
        return new JobList(found.stream().limit(size).toList(), found.size() > size, documentLife);
    }

    public int lastId() {
        return shown.get(shown.size() - 1).id();
    }
}
