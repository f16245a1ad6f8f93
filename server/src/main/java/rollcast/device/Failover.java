package rollcast.device;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.spool.Spool;

/** Keeps a kitchen's orders from waiting on a stopped printer, or from coming out when they are stale. */
final class Failover implements Runnable {
    private static final long LOOK_NANOS = 3 * StepTimer.SECOND;

    private final Printers printers;
    private final Spool spool;
    private final Function<Printer, Optional<Device>> devices;
    private final Map<UUID, Long> stoppedAt = new HashMap<>();

    Failover(Printers printers, Spool spool, Function<Printer, Optional<Device>> devices) {
        this.printers = printers;
        this.spool = spool;
        this.devices = devices;
    }

    /** Looks at every printer once. */
    @Override
    public void run() {
        long now = spool.clock().nanos();
        spool.dispatch().expire();
        for (Printer printer : printers.all()) {
            if (printer.paused()
                    || devices.apply(printer)
                            .filter(device -> device.state().isStopped())
                            .isEmpty()) {
                stoppedAt.remove(printer.id());
            } else {
                long since = stoppedAt.computeIfAbsent(printer.id(), first -> now);
                spool.rerouting().moveFrom(printer, Duration.ofNanos(now - since), this::isReady);
            }
        }
    }

    /** A printer whose link is let go between jobs is looked at now, so that the next turn knows. */
    private boolean isReady(Printer printer) {
        Optional<Device> device = devices.apply(printer);
        device.ifPresent(owner -> owner.mailbox().wantLinkUntil(spool.clock().nanos() + LOOK_NANOS));
        return device.filter(Device::isReady).isPresent();
    }
}
