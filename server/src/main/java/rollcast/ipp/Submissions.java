package rollcast.ipp;

import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.spool.Intake;
import rollcast.spool.Job;
import rollcast.spool.Refusal;
import rollcast.spool.Ticket;

/** The operations that bring jobs in. */
record Submissions(Targets targets, Descriptions descriptions, LingeringJobs lingering, Intake intake) {
    private static final RequestedAttributes RECEIPT =
            RequestedAttributes.of("job-id", "job-uri", "job-state", "job-state-reasons", "job-state-message");

    IppReply printJob(IppRequest request) throws IppException, Refusal, IOException {
        Printer printer = targets.printer(request);
        Upload upload = Upload.of(request);
        JobTemplate template = template(request, printer);
        Ticket ticket = ticket(request, template);
        Job job = upload.handTo((content, type) -> intake.submit(printer, ticket, content, type, upload.password()));
        lingering.follow(job);
        return template.reportIn(acknowledgement(request, job));
    }

    IppReply validateJob(IppRequest request) throws IppException, Refusal {
        Printer printer = targets.printer(request);
        Intake.requireTaken(printer, Upload.of(request).mediaType());
        return template(request, printer).reportIn(IppReply.DONE);
    }

    IppReply createJob(IppRequest request) throws IppException, Refusal {
        Printer printer = targets.printer(request);
        JobTemplate template = template(request, printer);
        Job job = intake.create(printer, ticket(request, template));
        lingering.follow(job);
        return template.reportIn(acknowledgement(request, job));
    }

    IppReply sendDocument(IppRequest request) throws IppException, Refusal, IOException {
        Job open = ownJob(request);
        Printer printer = targets.printerOf(request, open);
        int id = open.id();
        boolean last = request.value(Types.lastDocument)
                .orElseThrow(() -> IppException.badRequest(MessageCode.IPP_LAST_DOCUMENT.with()));
        Upload upload = Upload.of(request);
        Job job = upload.handTo((content, type) -> intake.add(printer, id, content, type, upload.password()));
        return acknowledgement(request, last ? intake.close(id) : job);
    }

    IppReply closeJob(IppRequest request) throws IppException, Refusal {
        return acknowledgement(request, intake.close(ownJob(request).id()));
    }

    /** The name alone decides: a phone may come back by another of its addresses between two requests. */
    private Job ownJob(IppRequest request) throws IppException, Refusal {
        Job job = targets.job(request);
        if (!job.ticket().user().equals(request.user())
                && !request.caller().visitor().isAdmin()) {
            throw IppException.notYours(job.id());
        }
        return job;
    }

    private IppReply acknowledgement(IppRequest request, Job job) throws IppException {
        return IppReply.ok(List.of(descriptions.job(request, job, false, RECEIPT)));
    }

    private static Ticket ticket(IppRequest request, JobTemplate template) throws IppException {
        Optional<String> documentName = request.name(Types.documentName);
        Optional<String> name = request.name(Types.jobName).or(() -> documentName);
        return new Ticket(
                        name.orElse("Untitled"),
                        request.user(),
                        request.caller().visitor().host(),
                        template.settings())
                .named(name.filter(given -> !given.isBlank()).isPresent())
                .withHold(template.isHeld())
                .withEcho(
                        new StoredRequest(template.accepted(), request.charset(), request.language(), template.notice())
                                .write());
    }

    private JobTemplate template(IppRequest request, Printer printer) throws IppException {
        JobTemplate template =
                new JobTemplate(request.template(), printer, request.caller().visitor(), intake.maxCopies());
        if (!template.unsupported().isEmpty()
                && request.value(Types.ippAttributeFidelity).orElse(false)) {
            throw new IppException(
                    Status.clientErrorAttributesOrValuesNotSupported,
                    MessageCode.IPP_FIDELITY.with(template.unsupported().get(0).getName()),
                    template.unsupported());
        }
        return template;
    }
}
