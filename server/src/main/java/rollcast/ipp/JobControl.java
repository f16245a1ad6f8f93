package rollcast.ipp;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import rollcast.access.Visitor;
import rollcast.message.MessageCode;
import rollcast.spool.Job;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;

/** The operations that steer jobs. */
record JobControl(Targets targets, Spool spool, LingeringJobs lingering) {
    static final String SETTABLE = "job-hold-until";

    IppReply cancelJob(IppRequest request) throws IppException, Refusal {
        return change(request, spool::cancel);
    }

    IppReply holdJob(IppRequest request) throws IppException, Refusal {
        return change(request, spool::hold);
    }

    IppReply releaseJob(IppRequest request) throws IppException, Refusal {
        return change(request, spool::release);
    }

    /** CUPS's clients hold and release by this (RFC 3380, 4.2). */
    IppReply setJobAttributes(IppRequest request) throws IppException, Refusal {
        List<Attribute<?>> given = request.template();
        List<Attribute<?>> others =
                given.stream().filter(each -> !each.getName().equals(SETTABLE)).toList();
        if (!others.isEmpty()) {
            throw new IppException(
                    Status.clientErrorAttributesNotSettable, MessageCode.IPP_NOT_SETTABLE.with(SETTABLE), others);
        }
        return switch (given.isEmpty() ? "" : JobTemplate.text(given.get(0))) {
            case "indefinite" -> holdJob(request);
            case "no-hold" -> releaseJob(request);
            default ->
                throw new IppException(
                        Status.clientErrorAttributesOrValuesNotSupported,
                        MessageCode.IPP_HOLD_VALUE.with(SETTABLE),
                        given);
        };
    }

    IppReply cancelMyJobs(IppRequest request) throws IppException, Refusal {
        String user = request.user();
        Predicate<Job> isOwn = job -> request.caller().visitor().owns(job, user);
        List<Job> named = named(request);
        for (Job job : named) {
            if (!isOwn.test(job)) {
                throw IppException.notYours(job.id());
            }
        }
        return cancelAll(
                named.isEmpty() ? queued(request).stream().filter(isOwn).toList() : named);
    }

    /** As in CUPS, someone who owns all of the jobs need not be the admin. The history is never purged. */
    IppReply cancelJobs(IppRequest request) throws IppException, Refusal {
        if (request.value(Types.myJobs).orElse(false)) {
            return cancelMyJobs(request);
        }
        Visitor visitor = request.caller().visitor();
        String user = request.user();
        List<Job> named = named(request);
        List<Job> jobs = named.isEmpty() ? queued(request) : named;
        if (!jobs.stream().allMatch(job -> visitor.mayManage(job, user))) {
            throw IppException.needsAdmin();
        }
        return cancelAll(jobs);
    }

    private IppReply change(IppRequest request, Spool.Change change) throws IppException, Refusal {
        Job job = targets.job(request);
        if (!request.caller().visitor().mayManage(job, request.user())) {
            throw IppException.notYours(job.id());
        }
        // The refusal will say how the job has ended.
        lingering.noteTold(job);
        change.apply(job.id());
        return IppReply.DONE;
    }

    private List<Job> named(IppRequest request) throws IppException, Refusal {
        List<Job> jobs = new ArrayList<>();
        for (int id : request.values(Types.jobIds)) {
            jobs.add(targets.job(request, id));
        }
        return jobs;
    }

    private List<Job> queued(IppRequest request) throws IppException {
        return targets.printers(request).stream()
                .flatMap(printer -> spool.queue(printer).stream())
                .toList();
    }

    /** All of them are canceled or none is (PWG 5100.7). */
    private IppReply cancelAll(List<Job> jobs) throws IppException {
        for (Job job : jobs) {
            if (job.state().hasEnded()) {
                throw new IppException(
                        Status.clientErrorNotPossible,
                        MessageCode.JOB_HAS_ENDED.with(job.id()),
                        List.of(Types.jobIds.of(job.id())));
            }
        }
        spool.cancelAll(jobs);
        return IppReply.DONE;
    }
}
