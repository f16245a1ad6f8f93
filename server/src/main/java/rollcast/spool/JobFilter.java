package rollcast.spool;

import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/**
 * Which jobs to list.
 *
 * @param printer only jobs that this printer has or had, or that were sent to it
 * @param words to be found in a job's name, sender or text; or empty
 * @param since the earliest time of arrival
 * @param until the end of that period, exclusive
 * @param before only jobs with a lower number
 */
public record JobFilter(
        Optional<UUID> printer,
        String words,
        Optional<Instant> since,
        Optional<Instant> until,
        Optional<Integer> before,
        int limit) {
    public static JobFilter latest(Optional<UUID> printer, int limit) {
        return new JobFilter(printer, "", Optional.empty(), Optional.empty(), Optional.empty(), limit);
    }

    public boolean isSearch() {
        return !words.isBlank() || since.isPresent() || until.isPresent() || before.isPresent();
    }
}
