package rollcast.service;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import rollcast.access.Visitor;
import rollcast.device.Devices;
import rollcast.document.Format;
import rollcast.document.Source;
import rollcast.emulator.Event;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.DeviceState;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.printer.Printers;
import rollcast.problem.Problems;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;
import rollcast.spool.Job;
import rollcast.spool.JobFilter;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;
import rollcast.spool.Ticket;
import rollcast.store.StateFolder;
import rollcast.worker.Preview;
import rollcast.worker.Renderer;

/** The operations behind the web page, the API and the command line, where one takes more than one part to do. */
public record PrintService(
        Printers printers,
        Spool spool,
        Devices devices,
        Renderer renderer,
        Problems problems,
        Profiles profiles,
        StateFolder state) {

    public Printer printer(String name) throws Refusal {
        return printers.named(name)
                .orElseThrow(() -> new Refusal(Refusal.Kind.NOT_FOUND, MessageCode.NO_SUCH_PRINTER.with(name)));
    }

    /** The printer that has or had the job. If that has been removed, the one that it was sent to. */
    private Optional<Printer> findPrinterOf(Job job) {
        return printers.withId(job.printer())
                .or(() -> printers.withId(job.routing().origin()));
    }

    private Printer printerOf(Job job) throws Refusal {
        return findPrinterOf(job)
                .orElseThrow(
                        () -> new Refusal(Refusal.Kind.NOT_FOUND, MessageCode.PRINTER_OF_JOB_REMOVED.with(job.id())));
    }

    public PrinterView view(Printer printer, Visitor visitor) {
        Printer now = printers.withId(printer.id()).orElse(printer);
        return PrinterView.of(
                now,
                Disclosure.of(devices.state(now), visitor),
                spool.queue(now),
                spool.health().blocker(),
                ProblemView.of(problems.of(now), printers),
                spool.intake().maxDocumentMb(),
                visitor.isAdmin());
    }

    public List<PrinterView> views(Visitor visitor) {
        return printers.all().stream().map(printer -> view(printer, visitor)).toList();
    }

    public List<ProblemView> problemViews() {
        return ProblemView.of(problems.all(), printers);
    }

    /** The printer's stops, the latest first. */
    public List<StopView> stops(Printer printer, int limit) {
        return spool.stops().latest(printer, limit).stream().map(StopView::of).toList();
    }

    public JobView view(Job job, Visitor visitor) throws Refusal {
        return view(job, printerOf(job), visitor);
    }

    public List<JobView> jobs(JobFilter filter, Visitor visitor) {
        // A waiting job may have warnings that are not stored yet.
        return spool.history().find(filter).stream()
                .map(stored -> spool.unended(stored).orElse(stored))
                .flatMap(job -> findPrinterOf(job).map(printer -> view(job, printer, visitor)).stream())
                .toList();
    }

    private JobView view(Job job, Printer printer, Visitor visitor) {
        return JobView.of(
                job,
                printer,
                Disclosure.of(devices.state(printer), visitor),
                spool.history().firstWords(job).map(words -> visitor.isAdmin() ? words : ""),
                spool.history().isLocked(job),
                spool.history().events(job).stream()
                        .map(event -> EventView.of(event, printers, visitor))
                        .toList());
    }

    /**
     * Removes a printer. That needs {@code force} if waiting jobs would be lost, or another printer would lose its
     * fallback.
     */
    public void remove(Printer printer, boolean force) throws Refusal {
        int waiting = spool.queue(printer).size();
        if (waiting > 0 && !force) {
            throw new Refusal(Refusal.Kind.NOT_POSSIBLE, MessageCode.PRINTER_HAS_JOBS.with(printer.name(), waiting));
        }
        if (force) {
            printers.backedUpBy(printer)
                    .forEach(other ->
                            printers.update(other, other.name(), other.uri().without(PrinterSettings.FALLBACK)));
        }
        printers.remove(printer);
        spool.cancelOrphans();
        spool.logos().remove(printer);
    }

    public Job printTestPage(Printer printer, Visitor visitor) throws IOException, Refusal {
        Ticket ticket = new Ticket(
                "Test page",
                "admin",
                visitor.host(),
                Settings.fromQuery("fit=auto&copies=1&page-ranges=1&drawer=none"));
        return submitOnce(
                printer,
                ticket,
                new ByteArrayInputStream(new TestPage(printer).markdown()),
                Format.MARKDOWN.mediaType());
    }

    /**
     * Submits one of Rollcast's own pages. While the printer cannot print, it replaces a waiting copy of the same page.
     */
    Job submitOnce(Printer printer, Ticket ticket, InputStream content, String mediaType) throws IOException, Refusal {
        if (printer.paused() || devices.state(printer).isStopped()) {
            spool.cancelAll(spool.queue(printer).stream()
                    .filter(job -> job.state() == Job.State.PENDING)
                    .filter(job -> job.ticket().name().equals(ticket.name())
                            && job.ticket().user().equals(ticket.user()))
                    .toList());
        }
        return spool.intake().submit(printer, ticket, content, mediaType);
    }

    /**
     * A new job with the same documents, and with {@code changes} over the same settings. It does not open the drawer
     * again.
     *
     * @param password for a locked PDF, or empty
     */
    public Job reprint(Job job, Settings changes, String password, Visitor visitor) throws IOException, Refusal {
        Ticket first = job.ticket();
        Ticket ticket = new Ticket(first.name(), first.user(), visitor.host(), changes.over(first.settings()))
                .named(first.isNamed());
        return spool.intake().repeat(printerOf(job), ticket, documents(job, password));
    }

    /** Fails with a {@link Refusal} if a password is given, and does not open the job's documents. */
    public CompletableFuture<?> checkPassword(Job job, String password) throws Refusal {
        Printer printer = printerOf(job);
        return password.isEmpty()
                ? CompletableFuture.completedFuture(job)
                : renderer.preview(
                        documents(job, password),
                        printer.profile(),
                        spool.settingsOf(job, printer).with(PrintSettings.COPIES, "1"));
    }

    /** The drawer opens now or not at all: a pulse that waited for a printer would come when nobody expects it. */
    public void openDrawer(Printer printer) throws Refusal {
        DeviceState device = devices.state(printer);
        if (!printer.profile().has(Profile.Feature.DRAWER)) {
            throw new Refusal(
                    Refusal.Kind.NOT_POSSIBLE,
                    MessageCode.NO_DRAWER.with(printer.profile().id()));
        }
        if (device.isStopped()) {
            // Not the device's own message, which may name its address to a token that can only print.
            Message why = device.conditions().get(0).code().with();
            throw new Refusal(Refusal.Kind.NOT_POSSIBLE, MessageCode.DRAWER_PRINTER_STOPPED.with(why));
        }
        devices.send(printer, printer.language().drawer());
    }

    /** What a document would look like. Nothing is printed or kept. */
    public CompletableFuture<Preview> preview(
            Printer printer, Settings settings, InputStream content, String mediaType, String password)
            throws IOException, Refusal {
        Settings all = spool.logos().added(settings.checked(PrintSettings.ALL).over(printer.settings()), printer.id());
        return spool.intake()
                .borrow(
                        content,
                        mediaType,
                        password,
                        document -> renderer.preview(List.of(document), printer.profile(), all));
    }

    /** A job that has printed is drawn with the settings that it printed with. */
    public CompletableFuture<Preview> preview(Job job) throws Refusal {
        Printer printer = printerOf(job);
        String used = job.progress().extent().settings();
        Settings settings = used.isEmpty() ? spool.settingsOf(job, printer) : Settings.fromQuery(used);
        return renderer.preview(
                documents(job, ""), printers.profileFor(settings), settings.with(PrintSettings.COPIES, "1"));
    }

    public void inject(Printer printer, Event event) throws Refusal {
        devices.virtualPrinter(printer)
                .orElseThrow(() -> new Refusal(Refusal.Kind.NOT_POSSIBLE, MessageCode.NOT_VIRTUAL.with(printer.name())))
                .inject(event);
    }

    public VirtualPaper paper(Printer printer) {
        return new VirtualPaper(state.paper(printer.name()));
    }

    /** Deletes the documents of jobs that ended before that time, and the virtual paper that is as old. */
    public void forgetBefore(Instant limit) {
        spool.forgetBefore(limit);
        try {
            for (VirtualPaper paper : VirtualPaper.allIn(state)) {
                paper.deleteOlderThan(limit);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The job's documents, with that password unless it is empty. */
    private List<Source> documents(Job job, String password) throws Refusal {
        List<Source> documents = spool.renderings().checkedDocuments(job);
        if (documents.isEmpty()) {
            throw new Refusal(Refusal.Kind.NOT_FOUND, MessageCode.DOCUMENT_GONE.with(job.id()));
        }
        return documents.stream()
                .map(each -> password.isEmpty() ? each : new Source(each.file(), each.mediaType(), password))
                .toList();
    }
}
