package rollcast.epos;

import static rollcast.epos.EposResponse.SYSTEM_ERROR;
import static rollcast.epos.PendingResponse.now;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.access.Visitor;
import rollcast.document.DocumentException;
import rollcast.language.Command;
import rollcast.markup.EposRequest;
import rollcast.markup.EposRequest.Pulse;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.profile.Profile;
import rollcast.receipt.Block;
import rollcast.receipt.Receipt;
import rollcast.render.Signals;
import rollcast.service.Disclosure;
import rollcast.service.PrintService;
import rollcast.setting.Settings;
import rollcast.setting.TillSettings;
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

    /**
     * Locks that serialize one host's requests with one id, since a repeat can arrive while the first is being stored.
     */
    private static final List<Object> TURNS =
            Stream.generate(Object::new).limit(64).toList();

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

    /** Does what the till asks. The response may have to wait for the job or for the drawer. */
    PendingResponse answer(byte[] body, long arrivedNanos) throws DocumentException, Refusal, IOException {
        service.printers().demand().note(printer.id());
        if (request.isEmpty()) {
            return now(request.jobId().isEmpty() ? state() : outcome(jobs.latest(request.jobId())));
        }
        Receipt receipt = request.receipt(printer.profile().dots());
        List<Pulse> pulses = request.pulses().stream().distinct().toList();
        String warnings = String.join(" ", receipt.warnings());
        if (!receipt.blocks().isEmpty()
                && receipt.blocks().stream().allMatch(Block.PrinterLogo.class::isInstance)
                && service.spool().logos().of(printer).isEmpty()) {
            return now(failure(EposResponse.SCHEMA_ERROR, printer.name() + " has no logo. Its admin can upload one."));
        } else if (!receipt.blocks().isEmpty()) {
            return print(body, receipt, pulses, arrivedNanos);
        }
        if (request.sounds()) {
            Printer target = targetPrinter();
            Signals signals = new Signals(target.profile(), target.settings());
            if (stopped(target).isEmpty() && !signals.beep().isEmpty()) {
                service.devices().send(target, signals.beep());
            } else if (pulses.isEmpty()) {
                return now(stopped(target)
                        .orElseGet(
                                () -> failure(SYSTEM_ERROR, signals.whyNoBeep().text())));
            }
        }
        if (!pulses.isEmpty()) {
            CompletableFuture<Boolean> sent = pulse(pulses);
            return new PendingResponse(
                    sent,
                    () -> sent.join()
                            ? EposResponse.success(status(printer), warnings)
                            : stopped(printer)
                                    .orElseGet(() ->
                                            failure(SYSTEM_ERROR, whyNoPulse().text())));
        }
        return now(warnings.isEmpty() ? state() : failure(EposResponse.SCHEMA_ERROR, warnings));
    }

    private PendingResponse print(byte[] body, Receipt receipt, List<Pulse> pulses, long arrivedNanos)
            throws Refusal, IOException {
        if (receipt.hasCommands() && !printer.takesRaw()) {
            return now(failure(
                    EposResponse.SCHEMA_ERROR,
                    "The element <command> is raw ESC/POS, which " + printer.name() + " takes only with raw=allow."));
        }
        Job job;
        Object turn = TURNS.get(Math.floorMod(Objects.hash(till.host(), request.jobId()), TURNS.size()));
        synchronized (request.jobId().isEmpty() ? this : turn) {
            if (jobs.repeated(request.jobId(), body).isPresent()) {
                return now(EposResponse.success(status(targetPrinter()), "This job was accepted before."));
            }
            Optional<EposResponse> stopped = stopped(targetPrinter());
            if (stopped.isPresent()) {
                return now(stopped.get());
            }
            String name = request.jobId().isEmpty() ? "Receipt" : "Receipt " + request.jobId();
            Ticket ticket = new Ticket(name, "ePOS", till.host(), settings(receipt))
                    .named(false)
                    .withKey(TillJobs.key(request.jobId(), body));
            job = service.spool()
                    .intake()
                    .submit(printer, ticket, new ByteArrayInputStream(body), EposRequest.MEDIA_TYPE);
        }
        return accepted(job, receipt, pulses, arrivedNanos);
    }

    /** The job's settings. A request that prints nothing gets no beep: it ends the previous receipt. */
    private Settings settings(Receipt receipt) {
        Settings settings = OF_JOB;
        if (receipt.blocks().stream().anyMatch(Block.PrinterLogo.class::isInstance)) {
            settings = settings.with(TillSettings.LOGO, "none");
        }
        return request.sounds() || receipt.blocks().stream().noneMatch(Block::inks)
                ? settings.with(TillSettings.BEEP, request.sounds() ? "buzzer" : "none")
                : settings;
    }

    /** The job is on the disk, so from here no fault may reach the till as a failure. */
    private PendingResponse accepted(Job job, Receipt receipt, List<Pulse> pulses, long arrivedNanos) {
        try {
            var unused = pulse(pulses).thenAccept(sent -> {
                if (!sent) {
                    LOG.warn("Job {} asked for the drawer. {}", job.id(), whyNoPulse());
                    service.spool().dispatch().warn(job, whyNoPulse());
                }
            });
        } catch (RuntimeException e) {
            LOG.warn("Job {} was accepted, but its drawer could not be opened", job.id(), e);
        }
        String warnings = String.join(" ", receipt.warnings());
        return new PendingResponse(
                service.spool().endOf(job, PATIENCE.minusNanos(System.nanoTime() - arrivedNanos)),
                () -> rejection(job).orElseGet(() -> EposResponse.success(status(targetPrinter()), warnings)));
    }

    /** The failure of a job that has ended before it began to print. */
    private Optional<EposResponse> rejection(Job job) {
        try {
            return Optional.of(service.spool().get(job.id()))
                    .filter(later -> later.state().hasEnded() && later.startedAt() == null)
                    .map(later -> failure(SYSTEM_ERROR, later.message().text()));
        } catch (Refusal | RuntimeException e) {
            LOG.warn("Job {} was accepted, but could not be followed", job.id(), e);
            return Optional.empty();
        }
    }

    /** The drawer hangs on this printer, whichever takes its jobs. */
    private CompletableFuture<Boolean> pulse(List<Pulse> pulses) {
        CompletableFuture<Boolean> all = CompletableFuture.completedFuture(true);
        for (Pulse pulse : pulses) {
            all = all.thenCombine(
                    service.devices()
                            .pulse(printer, pulse.pin(), pulse.onMs())
                            .thenApply(sent -> sent || sendAfterJob(pulse)),
                    Boolean::logicalAnd);
        }
        return all;
    }

    /**
     * Sends a pulse after the current job. Odoo sends its pulse while the receipt is printing, and never reads the
     * answer.
     */
    private boolean sendAfterJob(Pulse pulse) {
        List<Command> commands = printer.language().drawer(pulse.pin(), pulse.onMs());
        boolean isOnlyBusy = !commands.isEmpty() && stopped(printer).isEmpty();
        if (isOnlyBusy) {
            service.devices().send(printer, commands);
        }
        return isOnlyBusy;
    }

    private Message whyNoPulse() {
        return printer.profile().has(Profile.Feature.DRAWER)
                ? MessageCode.DRAWER_BUSY.with()
                : MessageCode.NO_DRAWER.with(printer.profile().id());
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
            case CANCELED, ABORTED -> failure(SYSTEM_ERROR, job.get().message().text());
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
        String why = Disclosure.of(service.devices().state(one), till)
                .summary(one, 0)
                .text();
        return status.stop().map(code -> new EposResponse(code, status.bits(), why));
    }

    private EposResponse failure(String code, String detail) {
        return new EposResponse(code, status(targetPrinter()).bits(), detail);
    }

    private EposStatus status(Printer one) {
        return EposStatus.of(one, service.devices().state(one));
    }
}
