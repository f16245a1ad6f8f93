package rollcast.device;

import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.printer.Printers;
import rollcast.spool.Dispatch;

/** Keeps a kitchen's orders from waiting on a stopped printer, or from coming out when they are stale. */
public final class Failover implements Runnable {
    private final Printers printers;
    private final Devices devices;
    private final Dispatch dispatch;
    private final Map<UUID, Deadline> movesAt = new HashMap<>();

    public Failover(Printers printers, Devices devices, Dispatch dispatch) {
        this.printers = printers;
        this.devices = devices;
        this.dispatch = dispatch;
    }

    /** Looks at every printer once. */
    @Override
    public void run() {
        for (Printer printer : printers.all()) {
            dispatch.expire(printer);
            if (!devices.state(printer).isStopped() || printer.paused()) {
                movesAt.remove(printer.id());
            } else if (movesAt.computeIfAbsent(
                            printer.id(),
                            first -> Deadline.in(printer.settings().get(PrinterSettings.FALLBACK_AFTER)))
                    .hasPassed()) {
                devices.fallbackFor(printer).ifPresent(other -> dispatch.reroute(printer, other));
            }
        }
    }
}
