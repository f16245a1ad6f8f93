package rollcast.device;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.spool.Spool;
import rollcast.store.StateFolder;
import rollcast.transport.Transports;

/** Keeps one owner thread running for each printer. */
public final class Devices implements AutoCloseable {
    private final Map<UUID, Device> byPrinter = new ConcurrentHashMap<>();

    public Devices(Printers printers, Spool spool, StateFolder state) {
        for (Printer printer : printers.all()) {
            var transport = Transports.of(printer.uri(), printer.profile(), state.paper(printer.name()));
            byPrinter.put(printer.id(), new Device(printer, transport, spool));
        }
        spool.onChange(job -> Optional.ofNullable(byPrinter.get(job.printer())).ifPresent(Device::wake));
    }

    public void start() {
        byPrinter.values().forEach(Device::start);
    }

    public DeviceState state(Printer printer) {
        return Objects.requireNonNull(byPrinter.get(printer.id())).state();
    }

    @Override
    public void close() {
        byPrinter.values().forEach(Device::close);
    }
}
