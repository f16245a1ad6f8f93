package rollcast.epos;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import rollcast.printer.Printer;
import rollcast.service.PrintService;
import rollcast.spool.Job;

/**
 * The jobs that one till has given ids of its own. Some tills give every job the same id, so an id alone never makes
 * a request a repeat. It is kept in the job's key, with the request's digest and a part that makes the key unique.
 */
record TillJobs(PrintService service, Printer printer, String host) {
    /** A till that lost its answer sends again soon. Later, the same receipt is a second copy that somebody wants. */
    private static final Duration REPEAT_WINDOW = Duration.ofMinutes(1);

    private static final int HISTORY_SEARCHED = 200;

    static String key(String jobId, byte[] request) {
        return jobId.isEmpty() ? "" : prefix(jobId, request) + UUID.randomUUID();
    }

    Optional<Job> latest(String jobId) {
        return withKeyFrom(prefix(jobId));
    }

    /** The job of the same request, if that is yet to print or has only just printed. */
    Optional<Job> repeated(String jobId, byte[] request) {

        return jobId.isEmpty()
                ? Optional.empty()
                : withKeyFrom(prefix(jobId, request))
                        .filter(job -> !job.state().hasEnded()
                                || (job.state() == Job.State.COMPLETED
                                        && service.spool().ageOf(job).compareTo(REPEAT_WINDOW) < 0));
    }

    /** A job may have moved to the fallback. The queue is read before the history, which it may be entering. */
    private Optional<Job> withKeyFrom(String prefix) {
        Optional<Printer> fallback = service.printers().fallbackOf(printer);
        return Stream.concat(Stream.of(printer), fallback.stream())
                .flatMap(each -> Stream.concat(
                        service.spool().queue(each).stream(), service.spool().history(each, HISTORY_SEARCHED).stream()))
                .filter(job -> job.routing().origin().equals(printer.id()))
                .filter(job -> job.ticket().key().startsWith(prefix)
                        && job.ticket().host().equals(host))
                .max(Comparator.comparing(Job::id));
    }

    private static String prefix(String jobId) {
        return "epos/" + jobId + "/";
    }

    private static String prefix(String jobId, byte[] request) {
        try {
            return prefix(jobId)
                    + HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(request)) + "/";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
