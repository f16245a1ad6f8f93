package rollcast.ipp;

import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.net.URI;
import java.util.Optional;
import rollcast.access.Visitor;
import rollcast.device.Devices;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.spool.Job;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;

/** Finds the printer or the job that a request is about. */
record Targets(Printers printers, Spool spool, Devices devices) {
    Printer printer(IppRequest request) throws IppException {
        Optional<String> name = target(request).printerName();
        return (name.isPresent() ? printers.named(name.get()) : printers.byDefault())
                .orElseThrow(() -> new IppException(
                        Status.clientErrorNotFound, "There is no printer " + name.orElse("yet") + "."));
    }

    Job job(IppRequest request) throws IppException, Refusal {
        int id = request.value(Types.jobId).orElse(target(request).jobId().orElse(0));
        if (id <= 0) {
            throw IppException.badRequest("The request needs a job-id above 0, or a job-uri.");
        }
        return job(printer(request), id);
    }

    Job job(Printer printer, int id) throws IppException, Refusal {
        Job job = spool.get(id);
        if (!job.printer().equals(printer.id()) && !job.routing().origin().equals(printer.id())) {
            throw new IppException(Status.clientErrorNotFound, printer.name() + " has no job " + id + ".");
        }
        return job;
    }

    /** Anyone may see how a job fares, but not what it is or whose. */
    AttributeGroup describe(IppRequest request, Job job, Requested requested) throws IppException {
        Printer printer = printer(request);
        Visitor visitor = request.caller().visitor();
        boolean known = visitor.mayManage(job, request.user());
        URI asked = request.value(Types.printerUri)
                .orElse(Addresses.printer(
                        request.caller(), printer, request.caller().secure()));
        return new JobAttributes(
                        job,
                        printer,
                        devices.state(printers.withId(job.printer()).orElse(printer)),
                        request.caller(),
                        asked,
                        known)
                .group(requested);
    }

    private static Addresses.Target target(IppRequest request) throws IppException {
        Optional<URI> jobUri = request.value(Types.jobUri);
        URI uri = request.value(Types.printerUri)
                .or(() -> jobUri)
                .orElseThrow(() -> IppException.badRequest("The request needs a printer-uri."));
        return Addresses.target(uri.getPath())
                .orElseThrow(() -> new IppException(
                        Status.clientErrorNotFound, "There is no printer at " + uri + "; try /ipp/print."));
    }
}
