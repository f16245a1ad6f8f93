package rollcast.notify;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import rollcast.device.Devices;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.spool.Spool;

/** Watches every printer that has a webhook. */
public final class Notifier implements AutoCloseable {
    private static final Duration FIRST_WAIT = Duration.ofSeconds(1);

    private record Watched(ChangeDetector watch, NoticeQueue queue) {}

    private final Printers printers;
    private final Spool spool;
    private final Devices devices;
    private final Map<UUID, Watched> byPrinter = new HashMap<>();

    public Notifier(Printers printers, Spool spool, Devices devices) {
        this.printers = printers;
        this.spool = spool;
        this.devices = devices;
    }

    /** It is to be run every second. */
    public synchronized void look() {
        Map<UUID, Watched> gone = new HashMap<>(byPrinter);
        for (Printer printer : printers.all()) {
            if (Webhook.of(printer).isPresent()) {
                gone.remove(printer.id());
                Watched watched = byPrinter.computeIfAbsent(
                        printer.id(),
                        id -> new Watched(
                                new ChangeDetector(printer),
                                new NoticeQueue(() -> printers.withId(id).flatMap(Webhook::of), FIRST_WAIT)));
                watched.watch()
                        .noticesFor(printer, devices.state(printer), spool.queue(printer))
                        .forEach(watched.queue()::add);
            }
        }
        gone.values().forEach(watched -> watched.queue().close());
        byPrinter.keySet().removeAll(gone.keySet());
    }

    @Override
    public synchronized void close() {
        byPrinter.values().forEach(watched -> watched.queue().close());
    }
}
