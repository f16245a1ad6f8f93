package rollcast.spool;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import rollcast.printer.Printer;
import rollcast.printer.Printers;

/** Moves the jobs of a printer that has been stopped too long, and expires stale ones. Run it every second. */
public final class Failover implements Runnable {
    private final Printers printers;
    private final Spool spool;
    private final Predicate<Printer> isStopped;
    private final Predicate<Printer> isReady;
    private final Map<UUID, Long> stoppedAt = new HashMap<>();

    public Failover(Printers printers, Spool spool, Predicate<Printer> isStopped, Predicate<Printer> isReady) {
        this.printers = printers;
        this.spool = spool;
        this.isStopped = isStopped;
        this.isReady = isReady;
    }

    @Override
    public void run() {
        long now = spool.clock().nanos();
        spool.dispatch().expire();
        for (Printer printer : printers.all()) {
            if (!printer.paused() && isStopped.test(printer)) {
                long since = stoppedAt.computeIfAbsent(printer.id(), first -> now);
                spool.rerouting().moveFrom(printer, Duration.ofNanos(now - since), isReady);
            } else {
                stoppedAt.remove(printer.id());
            }
        }
    }
}
