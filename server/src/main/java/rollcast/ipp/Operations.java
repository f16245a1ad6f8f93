package rollcast.ipp;

import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.io.IOException;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rollcast.device.Devices;
import rollcast.document.Format;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.spool.Job;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;
import rollcast.spool.Ticket;

/** The IPP operations, each a translation to the spool and back. */
final class Operations {
    private static final Requested RECEIPT =
            Requested.of("job-id", "job-uri", "job-state", "job-state-reasons", "job-state-message");

    private interface Action {
        Reply perform(IppRequest request) throws IppException, Refusal, IOException;
    }

    private final Printers printers;
    private final Spool spool;
    private final Devices devices;
    private final Map<Operation, Action> actions = new LinkedHashMap<>();

    Operations(Printers printers, Spool spool, Devices devices) {
        this.printers = printers;
        this.spool = spool;
        this.devices = devices;
        actions.put(Operation.printJob, this::printJob);
        actions.put(Operation.validateJob, this::validateJob);
        actions.put(Operation.cancelJob, this::cancelJob);
        actions.put(Operation.getJobAttributes, this::getJobAttributes);
        actions.put(Operation.getJobs, this::getJobs);
        actions.put(Operation.getPrinterAttributes, this::getPrinterAttributes);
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
                case FULL -> Status.serverErrorBusy;
            };
            throw new IppException(status, String.valueOf(refusal.getMessage()));
        }
    }

    private Reply printJob(IppRequest request) throws IppException, Refusal, IOException {
        Printer printer = printer(request);
        String format = format(request);
        JobTemplate template = template(request);
        String name = request.name(Types.jobName)
                .orElse(request.name(Types.documentName).orElse("Untitled"));
        Ticket ticket = new Ticket(name, request.user(), request.caller().address(), template.settings());
        Job job = spool.submit(printer, ticket, request.document(), format);
        return Reply.ok(List.of(describe(request, printer, job, RECEIPT))).ignoring(template.unsupported());
    }

    private Reply validateJob(IppRequest request) throws IppException {
        printer(request);
        format(request);
        return Reply.ok(List.of()).ignoring(template(request).unsupported());
    }

    private Reply cancelJob(IppRequest request) throws IppException, Refusal {
        spool.cancel(job(request).id());
        return Reply.ok(List.of());
    }

    private Reply getJobAttributes(IppRequest request) throws IppException, Refusal {
        return Reply.ok(List.of(describe(request, printer(request), job(request), request.requested("all"))));
    }

    private Reply getJobs(IppRequest request) throws IppException {
        Printer printer = printer(request);
        int limit = request.value(Types.limit).filter(count -> count > 0).orElse(Integer.MAX_VALUE);
        String which = request.value(Types.whichJobs).orElse("not-completed");
        List<Job> jobs = switch (which) {
            case "not-completed" -> spool.queue(printer);
            case "completed" -> spool.history(printer, limit);
            default ->
                throw new IppException(
                        Status.clientErrorAttributesOrValuesNotSupported,
                        "which-jobs must be completed or not-completed.",
                        List.of(Types.whichJobs.of(which)));
        };
        Requested requested = request.requested("job-id", "job-uri");
        boolean mineOnly = request.value(Types.myJobs).orElse(false);
        String user = request.user();
        return Reply.ok(jobs.stream()
                .filter(job -> !mineOnly || job.ticket().user().equals(user))
                .limit(limit)
                .map(job -> describe(request, printer, job, requested))
                .toList());
    }

    private Reply getPrinterAttributes(IppRequest request) throws IppException {
        Printer printer = printer(request);
        var attributes = new PrinterAttributes(
                printer, devices.state(printer), spool.queue(printer), List.copyOf(actions.keySet()), request.caller());
        return Reply.ok(List.of(attributes.group(request.requested("all"))));
    }

    private AttributeGroup describe(IppRequest request, Printer printer, Job job, Requested requested) {
        return new JobAttributes(job, printer, devices.state(printer), request.caller()).group(requested);
    }

    private static JobTemplate template(IppRequest request) throws IppException {
        JobTemplate template = JobTemplate.read(request.template());
        if (!template.unsupported().isEmpty()
                && request.value(Types.ippAttributeFidelity).orElse(false)) {
            throw new IppException(
                    Status.clientErrorAttributesOrValuesNotSupported,
                    "This printer cannot honour "
                            + template.unsupported().get(0).getName() + ".",
                    template.unsupported());
        }
        return template;
    }

    private static String format(IppRequest request) throws IppException {
        String compression = request.value(Types.compression).orElse("none");
        if (!compression.equals("none")) {
            throw new IppException(
                    Status.clientErrorCompressionNotSupported,
                    "Rollcast cannot unpack " + compression + ".",
                    List.of(Types.compression.of(compression)));
        }
        String format = request.value(Types.documentFormat).orElse(Format.SNIFFED);
        if (!format.equalsIgnoreCase(Format.SNIFFED) && Format.of(format).isEmpty()) {
            throw new IppException(
                    Status.clientErrorDocumentFormatNotSupported,
                    "Rollcast cannot print " + format + ". Send a PDF instead.",
                    List.of(Types.documentFormat.of(format)));
        }
        return format;
    }

    private Printer printer(IppRequest request) throws IppException {
        Optional<String> name = target(request).printerName();
        return (name.isPresent() ? printers.named(name.get()) : printers.byDefault())
                .orElseThrow(() -> new IppException(
                        Status.clientErrorNotFound, "There is no printer " + name.orElse("yet") + "."));
    }

    private Job job(IppRequest request) throws IppException, Refusal {
        Printer printer = printer(request);
        int id = request.value(Types.jobId).orElse(target(request).jobId().orElse(0));
        if (id <= 0) {
            throw IppException.badRequest("The request needs a job-id above 0, or a job-uri.");
        }
        Job job = spool.get(id);
        if (!job.printer().equals(printer.id())) {
            throw new IppException(Status.clientErrorNotFound, printer.name() + " has no job " + id + ".");
        }
        return job;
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
