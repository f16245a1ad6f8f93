package rollcast.notify;

import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import rollcast.device.Devices;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.notify.Notice.JobNews;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.problem.Problems;
import rollcast.spool.Job;
import rollcast.spool.Spool;
import rollcast.store.CurrentProblem;

/** Watches every printer that has a webhook. */
public final class Notifier implements AutoCloseable {
    private static final Duration FIRST_WAIT = Duration.ofSeconds(1);

    private record Watched(ChangeDetector detector, NoticeQueue queue) {}

    private record JobChange(JobNews news, Job job) {}

    private final Printers printers;
    private final Spool spool;
    private final Devices devices;
    private final Problems problems;
    private final Map<UUID, Watched> byPrinter = new HashMap<>();
    private final Map<UUID, Webhook> webhooks = new HashMap<>();
    private final Queue<JobChange> jobChanges = new ConcurrentLinkedQueue<>();

    /** The printer that had each waiting job at its last change. */
    private final Map<Integer, UUID> printerByJob = new ConcurrentHashMap<>();

    public Notifier(Printers printers, Spool spool, Devices devices, Problems problems) {
        this.printers = printers;
        this.spool = spool;
        this.devices = devices;
        this.problems = problems;
        spool.queue().forEach(job -> printerByJob.put(job.id(), job.printer()));
        spool.onChange(this::note);
    }

    private void note(Job job) {
        UUID before =
                job.state().hasEnded() ? printerByJob.remove(job.id()) : printerByJob.put(job.id(), job.printer());
        if (before != null && job.state() == Job.State.ABORTED) {
            jobChanges.add(new JobChange(job.reason() == Job.Reason.EXPIRED ? JobNews.EXPIRED : JobNews.FAILED, job));
        } else if (before != null
                && !before.equals(job.printer())
                && job.routing().isRerouted()) {
            jobChanges.add(new JobChange(JobNews.REROUTED, job));
        }
    }

    /** Checks the printers, and queues their notices. Run it every second. */
    public synchronized void check() {
        followWebhooks();
        for (JobChange each = jobChanges.poll(); each != null; each = jobChanges.poll()) {
            Job job = each.job();
            Watched watched = byPrinter.getOrDefault(job.routing().origin(), byPrinter.get(job.printer()));
            if (watched != null) {
                watched.detector().add(each.news(), job);
            }
        }
        Set<URI> urlsWithServerProblems = new HashSet<>();
        for (Printer printer : printers.all()) {
            Watched watched = byPrinter.get(printer.id());
            Webhook webhook = webhooks.get(printer.id());
            if (watched != null && webhook != null) {
                // A URL that several printers share gets the server's problems only once.
                boolean isFirst = urlsWithServerProblems.add(webhook.url());
                List<CurrentProblem> toNotify = problems.of(printer).stream()
                        .filter(problem -> (isFirst || problem.printer().isPresent())
                                && problem.message().code() != MessageCode.NOTICES_UNDELIVERED)
                        .toList();
                watched.detector().problemNotices(printer, toNotify).forEach(watched.queue()::add);
                watched.detector()
                        .printerNotices(printer, devices.state(printer), spool.queue(printer))
                        .forEach(watched.queue()::add);
            }
        }
    }

    private void followWebhooks() {
        Map<UUID, Webhook> now = new HashMap<>();
        for (Printer printer : printers.all()) {
            Webhook.of(printer).ifPresent(webhook -> {
                now.put(printer.id(), webhook);
                byPrinter.computeIfAbsent(printer.id(), id -> new Watched(new ChangeDetector(printer), queueFor(id)));
            });
        }
        webhooks.forEach((id, before) -> {
            if (!now.containsKey(id)) {
                Optional.ofNullable(byPrinter.remove(id))
                        .ifPresent(watched -> watched.queue().close());
            }
            if (!before.equals(now.get(id))) {
                spool.health().clear(Webhook.healthKey(id));
            }
        });
        webhooks.clear();
        webhooks.putAll(now);
    }

    private NoticeQueue queueFor(UUID id) {
        Consumer<Message> outcome = why -> printers.withId(id)
                .filter(printer -> !why.isEmpty() && Webhook.of(printer).isPresent())
                .ifPresentOrElse(
                        printer -> spool.health()
                                .raise(
                                        Webhook.healthKey(id),
                                        CurrentProblem.setup(
                                                id, MessageCode.NOTICES_UNDELIVERED.with(printer.name(), why))),
                        () -> spool.health().clear(Webhook.healthKey(id)));
        return new NoticeQueue(() -> printers.withId(id).flatMap(Webhook::of), outcome, FIRST_WAIT);
    }

    @Override
    public synchronized void close() {
        byPrinter.values().forEach(watched -> watched.queue().close());
    }
}
