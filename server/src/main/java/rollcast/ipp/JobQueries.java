package rollcast.ipp;

import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.IntType;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import rollcast.access.Visitor;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.spool.Job;
import rollcast.spool.Refusal;

/** The operations that ask about jobs. */
record JobQueries(Targets targets, Descriptions descriptions, LingeringJobs lingering) {
    private static final String NOT_COMPLETED = "not-completed";
    static final List<String> WHICH_JOBS = List.of(NOT_COMPLETED, "completed", "all", "aborted", "canceled");

    /** CUPS's way to page through a listing. */
    private static final IntType FIRST_JOB_ID = new IntType("first-job-id");

    /** How far back a listing looks, on each printer. */
    private static final int HISTORY = 1000;

    IppReply getJobAttributes(IppRequest request) throws IppException, Refusal {
        Job job = targets.job(request);
        RequestedAttributes requested = request.requested("all");
        boolean lingers = request.caller().visitor().owns(job, request.user()) && lingering.noteAsked(job);
        return IppReply.ok(List.of(descriptions.job(request, job, lingers, requested)));
    }

    IppReply getJobs(IppRequest request) throws IppException, Refusal {
        Visitor visitor = request.caller().visitor();
        List<Job> named = new ArrayList<>();
        for (int id : request.values(Types.jobIds)) {
            named.add(targets.job(request, id));
        }
        String which = request.value(Types.whichJobs).orElse(NOT_COMPLETED);
        boolean isQueue = named.isEmpty() && which.equals(NOT_COMPLETED);
        boolean mineOnly = request.value(Types.myJobs).orElse(false);
        int firstId = request.value(FIRST_JOB_ID).orElse(0);
        String user = request.user();
        List<Job> chosen = (named.isEmpty() ? which(which, targets.printers(request), visitor) : named.stream())
                .filter(job -> job.id() >= firstId && (!mineOnly || visitor.owns(job, user)))
                .skip(Math.max(1, request.value(Types.firstIndex).orElse(1)) - 1L)
                .limit(request.limit())
                .toList();
        RequestedAttributes requested = request.requested("job-id", "job-uri");
        List<AttributeGroup> groups = new ArrayList<>();
        for (Job job : chosen) {
            if (isQueue && mineOnly) {
                lingering.noteListed(job);
            } else if (!isQueue && visitor.owns(job, user)) {
                lingering.noteTold(job);
            }
            groups.add(descriptions.job(request, job, isQueue && job.state().hasEnded(), requested));
        }
        return IppReply.ok(groups);
    }

    private Stream<Job> which(String which, List<Printer> printers, Visitor visitor) throws IppException {
        return switch (which) {
            case NOT_COMPLETED -> once(queues(printers, visitor));
            case "completed" -> history(printers);
            case "all" ->
                once(Stream.concat(
                        queues(printers, visitor).filter(job -> !job.state().hasEnded()), history(printers)));
            case "aborted" -> history(printers).filter(job -> job.state() == Job.State.ABORTED);
            case "canceled" -> history(printers).filter(job -> job.state() == Job.State.CANCELED);
            default ->
                throw new IppException(
                        Status.clientErrorAttributesOrValuesNotSupported,
                        MessageCode.IPP_WHICH_JOBS.with(String.join(", ", WHICH_JOBS)),
                        List.of(Types.whichJobs.of(which)));
        };
    }

    private Stream<Job> queues(List<Printer> printers, Visitor visitor) {
        return printers.stream().flatMap(printer -> descriptions.queue(printer, visitor).stream());
    }

    /** The latest first (RFC 8011, 4.2.6.2). */
    private Stream<Job> history(List<Printer> printers) {
        return printers.stream()
                .flatMap(printer -> targets.spool().history(printer, HISTORY).stream())
                .sorted(Comparator.comparing((Job job) -> Objects.requireNonNull(job.endedAt()))
                        .reversed());
    }

    /** A job that moves while the queues are read, or has moved to a fallback, is in two of them. */
    private static Stream<Job> once(Stream<Job> jobs) {
        Set<Integer> seen = new HashSet<>();
        return jobs.filter(job -> seen.add(job.id()));
    }
}
