package rollcast.ipp;

import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.util.List;
import java.util.Optional;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.spool.Job;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;

/** Finds the printer or the job that a request is about. */
record Targets(Printers printers, Spool spool) {
    Target target(IppRequest request) throws IppException {
        Operation operation = request.packet().getOperation();
        if (CupsOperations.isOne(operation)) {
            return Target.CUPS_SERVER;
        }
        String uri = request.string("printer-uri")
                .or(() -> request.string("job-uri"))
                .orElseThrow(() -> IppException.badRequest(MessageCode.IPP_PRINTER_URI.with()));
        Target target = Target.of(uri)
                .orElseThrow(
                        () -> new IppException(Status.clientErrorNotFound, MessageCode.NO_PRINTER_AT_URI.with(uri)));
        if (!target.equals(Target.ROOT)) {
            return target;
        }
        // With no path in the URI, the printer that the request was posted to is meant. CUPS lists all jobs at the
        // root.
        return Target.of(request.caller().path())
                .filter(posted -> posted.printerName().flatMap(printers::named).isPresent())
                .orElse(operation.equals(Operation.getJobs) ? Target.CUPS_SERVER : target);
    }

    Printer printer(IppRequest request) throws IppException {
        Optional<String> name = target(request).printerName();
        return (name.isPresent() ? printers.named(name.get()) : printers.byDefault())
                .orElseThrow(() -> new IppException(
                        Status.clientErrorNotFound, MessageCode.NO_SUCH_PRINTER.with(name.orElse("yet"))));
    }

    /** The printers whose jobs the request covers. */
    List<Printer> printers(IppRequest request) throws IppException {
        return target(request).isServerWide() ? printers.all() : List.of(printer(request));
    }

    /** The printer by which the client knows the job. It may have been renamed while the document came. */
    Printer printerOf(IppRequest request, Job job) throws IppException {
        Target target = target(request);
        return target.printerName()
                .map(printers::named)
                .orElseGet(printers::byDefault)
                .filter(named -> !target.isServerWide())
                .or(() -> printers.withId(job.routing().origin()))
                .or(() -> printers.withId(job.printer()))
                .orElseThrow(() -> new IppException(
                        Status.clientErrorNotFound, MessageCode.PRINTER_OF_JOB_REMOVED.with(job.id())));
    }

    Job job(IppRequest request) throws IppException, Refusal {
        Target target = target(request);
        int id = request.value(Types.jobId).orElse(target.jobId().orElse(0));
        if (id == 0
                && target.dialect() == IppDialect.CUPS
                && !target.isServerWide()
                && request.packet().getOperation().equals(Operation.cancelJob)) {
            // "cancel NAME" means the current job.
            Printer printer = printer(request);
            return spool.queue(printer).stream()
                    .findFirst()
                    .orElseThrow(() -> new IppException(
                            Status.clientErrorNotPossible, MessageCode.PRINTER_HAS_NO_JOB.with(printer.name())));
        }
        if (id <= 0) {
            throw IppException.badRequest(MessageCode.IPP_JOB_ID.with());
        }
        return job(request, id);
    }

    Job job(IppRequest request, int id) throws IppException, Refusal {
        Job job = spool.get(id);
        Printer printer = target(request).isServerWide() ? printerOf(request, job) : printer(request);
        if (!job.printer().equals(printer.id()) && !job.routing().origin().equals(printer.id())) {
            throw new IppException(Status.clientErrorNotFound, MessageCode.PRINTER_LACKS_JOB.with(printer.name(), id));
        }
        return job;
    }
}
