package rollcast.ipp;

import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rollcast.access.Visitor;
import rollcast.device.Devices;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.setting.Settings;
import rollcast.spool.Job;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;

/** The table of IPP operations, and those that steer a job or a printer. */
final class Operations {
    private static final Reply DONE = Reply.ok(List.of());

    private interface Action {
        Reply perform(IppRequest request) throws IppException, Refusal, IOException;
    }

    private final Printers printers;
    private final Spool spool;
    private final Devices devices;
    private final Settings server;
    private final Targets targets;
    private final Map<Operation, Action> actions = new LinkedHashMap<>();

    Operations(Printers printers, Spool spool, Devices devices, Settings server) {
        this.printers = printers;
        this.spool = spool;
        this.devices = devices;
        this.server = server;
        targets = new Targets(printers, spool, devices);
        Submissions submissions = new Submissions(targets, spool.intake());
        JobQueries queries = new JobQueries(targets, spool);
        actions.put(Operation.printJob, submissions::printJob);
        actions.put(Operation.validateJob, submissions::validateJob);
        actions.put(Operation.createJob, submissions::createJob);
        actions.put(Operation.sendDocument, submissions::sendDocument);
        actions.put(Operation.cancelJob, request -> change(request, spool::cancel));
        actions.put(Operation.getJobAttributes, queries::getJobAttributes);
        actions.put(Operation.getJobs, queries::getJobs);
        actions.put(Operation.getPrinterAttributes, this::getPrinterAttributes);
        actions.put(Operation.holdJob, request -> change(request, spool::hold));
        actions.put(Operation.releaseJob, request -> change(request, spool::release));
        actions.put(Operation.pausePrinter, this::pausePrinter);
        actions.put(Operation.resumePrinter, this::resumePrinter);
        actions.put(Operation.cancelMyJobs, this::cancelMyJobs);
        actions.put(Operation.closeJob, submissions::closeJob);
        actions.put(Operation.identifyPrinter, this::identifyPrinter);
    }

    Reply perform(IppRequest request) throws IppException, IOException {
        Action action = actions.get(request.packet().getOperation());
        if (action == null) {
            throw new IppException(
                    Status.serverErrorOperationNotSupported,
                    "Rollcast does not have " + request.packet().getOperation().getName() + ".");
        }
        try {
            return action.perform(request);
        } catch (Refusal refusal) {
            Status status = switch (refusal.kind()) {
                case NOT_FOUND -> Status.clientErrorNotFound;
                case NOT_POSSIBLE -> Status.clientErrorNotPossible;
                case TOO_LARGE -> Status.clientErrorRequestEntityTooLarge;
                case UNPRINTABLE -> Status.clientErrorDocumentUnprintableError;
                case UNSUPPORTED -> Status.clientErrorDocumentFormatNotSupported;
                case FULL -> Status.serverErrorBusy;
            };
            throw new IppException(status, String.valueOf(refusal.getMessage()));
        }
    }

    private Reply change(IppRequest request, Spool.Change change) throws IppException, Refusal {
        Job job = targets.job(request);
        if (!request.caller().visitor().mayManage(job, request.user())) {
            throw IppException.notYours(job.id());
        }
        change.apply(job.id());
        return DONE;
    }

    /** With {@code job-ids}, all of them are canceled or none is (PWG 5100.7). */
    private Reply cancelMyJobs(IppRequest request) throws IppException, Refusal {
        Printer printer = targets.printer(request);
        Visitor visitor = request.caller().visitor();
        String user = request.user();
        List<Job> jobs = new ArrayList<>();
        for (int id : request.values(Types.jobIds)) {
            Job job = targets.job(printer, id);
            if (!visitor.owns(job, user)) {
                throw IppException.notYours(id);
            }
            if (job.state().hasEnded()) {
                throw new IppException(
                        Status.clientErrorNotPossible, "Job " + id + " has ended.", List.of(Types.jobIds.of(id)));
            }
            jobs.add(job);
        }
        spool.cancelAll(
                jobs.isEmpty()
                        ? spool.queue(printer).stream()
                                .filter(job -> visitor.owns(job, user))
                                .toList()
                        : jobs);
        return DONE;
    }

    private Reply getPrinterAttributes(IppRequest request) throws IppException {
        Printer printer = targets.printer(request);
        var attributes = new PrinterAttributes(
                printer,
                devices.state(printer),
                spool.queue(printer),
                List.copyOf(actions.keySet()),
                server,
                request.caller());
        return Reply.ok(List.of(attributes.group(request.requested("all"))));
    }

    private Reply pausePrinter(IppRequest request) throws IppException {
        printers.setPaused(administered(request), true);
        return DONE;
    }

    private Reply resumePrinter(IppRequest request) throws IppException {
        devices.resume(administered(request));
        return DONE;
    }

    private Reply identifyPrinter(IppRequest request) throws IppException {
        devices.identify(targets.printer(request));
        List<String> others = request.values(Types.identifyActions).stream()
                .filter(action -> !action.equals("sound"))
                .toList();
        return others.isEmpty() ? DONE : DONE.ignoring(List.of(Types.identifyActions.of(others)));
    }

    private Printer administered(IppRequest request) throws IppException {
        if (!request.caller().visitor().isAdmin()) {
            throw new IppException(Status.clientErrorNotAuthenticated, "This needs the admin password or a token.");
        }
        return targets.printer(request);
    }
}
