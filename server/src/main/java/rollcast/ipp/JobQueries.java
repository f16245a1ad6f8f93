package rollcast.ipp;

import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import rollcast.printer.Printer;
import rollcast.spool.Job;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;

/** The operations that ask about jobs. */
record JobQueries(Targets targets, Spool spool) {
    static final List<String> WHICH_JOBS = List.of("not-completed", "completed", "all", "aborted", "canceled");

    /** How far back a listing looks. */
    private static final int HISTORY = 1000;

    Reply getJobAttributes(IppRequest request) throws IppException, Refusal {
        return Reply.ok(List.of(targets.describe(request, targets.job(request), request.requested("all"))));
    }

    Reply getJobs(IppRequest request) throws IppException, Refusal {
        Printer printer = targets.printer(request);
        List<Job> jobs = new ArrayList<>();
        for (int id : request.values(Types.jobIds)) {
            jobs.add(targets.job(printer, id));
        }
        boolean mineOnly = request.value(Types.myJobs).orElse(false);
        String user = request.user();
        List<Job> chosen = (jobs.isEmpty() ? which(request, printer) : jobs.stream())
                .filter(job -> !mineOnly || request.caller().visitor().owns(job, user))
                .skip(Math.max(1, request.value(Types.firstIndex).orElse(1)) - 1L)
                .limit(request.value(Types.limit).filter(count -> count > 0).orElse(Integer.MAX_VALUE))
                .toList();
        Requested requested = request.requested("job-id", "job-uri");
        List<AttributeGroup> groups = new ArrayList<>();
        for (Job job : chosen) {
            groups.add(targets.describe(request, job, requested));
        }
        return Reply.ok(groups);
    }

    private Stream<Job> which(IppRequest request, Printer printer) throws IppException {
        String which = request.value(Types.whichJobs).orElse("not-completed");
        return switch (which) {
            case "not-completed" -> spool.queue(printer).stream();
            case "completed" -> history(printer);
            case "all" -> Stream.concat(spool.queue(printer).stream(), history(printer));
            case "aborted" -> history(printer).filter(job -> job.state() == Job.State.ABORTED);
            case "canceled" -> history(printer).filter(job -> job.state() == Job.State.CANCELED);
            default ->
                throw new IppException(
                        Status.clientErrorAttributesOrValuesNotSupported,
                        "which-jobs must be one of " + String.join(", ", WHICH_JOBS) + ".",
                        List.of(Types.whichJobs.of(which)));
        };
    }

    private Stream<Job> history(Printer printer) {
        return spool.history(printer, HISTORY).stream();
    }
}
