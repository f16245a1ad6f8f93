package rollcast.epos;

import static rollcast.epos.EposResponse.SYSTEM_ERROR;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.access.Visitor;
import rollcast.document.DocumentException;
import rollcast.markup.EposRequest;
import rollcast.markup.EposRequest.Pulse;
import rollcast.printer.Printer;
import rollcast.profile.Profile;
import rollcast.receipt.Receipt;
import rollcast.service.Disclosure;
import rollcast.service.PrintService;
import rollcast.setting.Settings;
import rollcast.spool.Job;
import rollcast.spool.Refusal;
import rollcast.spool.Ticket;

/** One request of a till to one printer. It fails only if nothing will print. */
final class Exchange {
    private static final Logger LOG = LoggerFactory.getLogger(Exchange.class);

    /** How long after its arrival a request waits for its job, so that one which cannot be drawn is told so. */
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    /** The till opens the drawer itself, and the printer's setting would open it whenever the job came to print. */
    private static final Settings OF_JOB = Settings.fromQuery("drawer=none");

    private final PrintService service;
    private final Printer printer;
    private final Visitor till;
    private final EposRequest request;
    private final TillJobs jobs;

    Exchange(PrintService service, Printer printer, Visitor till, EposRequest request) {
        this.service = service;
        this.printer = printer;
        this.till = till;
        this.request = request;
        this.jobs = new TillJobs(service, printer, till.host());
    }

    EposResponse answer(byte[] body, long arrivedNanos)
            throws DocumentException, Refusal, IOException, InterruptedException {
        if (request.isEmpty()) {
            return request.jobId().isEmpty() ? state() : outcome(jobs.latest(request.jobId()));
        }
        Receipt receipt = request.receipt(printer.profile().dots());
        List<Pulse> pulses = request.pulses().stream().distinct().toList();
        String warnings = String.join(" ", receipt.warnings());
        if (!receipt.blocks().isEmpty()) {
            return print(body, receipt, pulses, arrivedNanos);
        } else if (!pulses.isEmpty()) {
            return pulse(pulses).join()
                    ? EposResponse.success(status(printer), warnings)
                    : stopped(printer).orElseGet(() -> failure(SYSTEM_ERROR, whyNoPulse()));
        }
        return warnings.isEmpty() ? state() : failure(EposResponse.SCHEMA_ERROR, warnings);
    }

    private EposResponse print(byte[] body, Receipt receipt, List<Pulse> pulses, long arrivedNanos)
            throws Refusal, IOException, InterruptedException {
        if (receipt.hasCommands() && !printer.takesRaw()) {
            return failure(
                    EposResponse.SCHEMA_ERROR,
                    "The element <command> is raw ESC/POS, which " + printer.name() + " takes only with raw=allow.");
        }
        Job job;
        // Requests with ids take turns, since a repeat can arrive while the first is still being stored.
        synchronized (request.jobId().isEmpty() ? this : Exchange.class) {
            if (jobs.repeated(request.jobId(), body).isPresent()) {
                return EposResponse.success(status(targetPrinter()), "This job was accepted before.");
            }
            Optional<EposResponse> stopped = stopped(targetPrinter());
            if (stopped.isPresent()) {
                return stopped.get();
            }
            String name = request.jobId().isEmpty() ? "Receipt" : "Receipt " + request.jobId();
            Ticket ticket = new Ticket(name, "ePOS", till.host(), OF_JOB).withKey(TillJobs.key(request.jobId(), body));
            job = service.spool()
                    .intake()
                    .submit(printer, ticket, new ByteArrayInputStream(body), EposRequest.MEDIA_TYPE);
        }
        return accepted(job, receipt, pulses, arrivedNanos);
    }

    /** The job is on the disk, so from here no fault may reach the till as a failure. */
    private EposResponse accepted(Job job, Receipt receipt, List<Pulse> pulses, long arrivedNanos) {
        try {
            var unused = pulse(pulses).thenAccept(sent -> {
                if (!sent) {
                    LOG.warn("Job {} asked for the drawer. {}", job.id(), whyNoPulse());
                    service.spool().dispatch().warn(job, whyNoPulse());
                }
            });
            Job later = service.spool().awaitEnd(job, PATIENCE.minusNanos(System.nanoTime() - arrivedNanos));
            if (later.state().hasEnded() && later.startedAt() == null) {
                return failure(SYSTEM_ERROR, later.message());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (Refusal | RuntimeException e) {
            LOG.warn("Job {} was accepted, but could not be followed", job.id(), e);
        }
        return EposResponse.success(status(targetPrinter()), String.join(" ", receipt.warnings()));
    }

    /** The drawer hangs on this printer, whichever takes its jobs. */
    private CompletableFuture<Boolean> pulse(List<Pulse> pulses) {
        CompletableFuture<Boolean> all = CompletableFuture.completedFuture(true);
        for (Pulse pulse : pulses) {
            all = all.thenCombine(service.devices().pulse(printer, pulse.pin(), pulse.onMs()), Boolean::logicalAnd);
        }
        return all;
    }

    private String whyNoPulse() {
        return printer.profile().has(Profile.Feature.DRAWER)
                ? "The printer could not open the drawer at once, so it stays shut."
                : "The profile " + printer.profile().id() + " has no cash drawer.";
    }

    private EposResponse state() {
        return stopped(targetPrinter()).orElseGet(() -> EposResponse.success(status(targetPrinter()), ""));
    }

    private EposResponse outcome(Optional<Job> job) {
        if (job.isEmpty()) {
            return failure("JobNotFound", "");
        }
        return switch (job.get().state()) {
            case COMPLETED -> EposResponse.success(status(targetPrinter()), "");
            case PRINTING -> failure("Printing", "");
            case PENDING, HELD -> failure("JobSpooling", "");
            case CANCELED, ABORTED -> failure(SYSTEM_ERROR, job.get().message());
        };
    }

    /** The printer that would print this request. */
    private Printer targetPrinter() {
        return service.devices()
                .fallbackFor(printer)
                .filter(fallback -> fallback.takesRaw() || !request.hasCommands())
                .orElse(printer);
    }

    private Optional<EposResponse> stopped(Printer one) {
        EposStatus status = status(one);
        String why = Disclosure.of(service.devices().state(one), till).summary(one, List.of());
        return status.stop().map(code -> new EposResponse(code, status.bits(), why));
    }

    private EposResponse failure(String code, String detail) {
        return new EposResponse(code, status(targetPrinter()).bits(), detail);
    }

    private EposStatus status(Printer one) {
        return EposStatus.of(one, service.devices().state(one));
    }
}
