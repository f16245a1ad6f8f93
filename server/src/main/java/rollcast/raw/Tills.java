package rollcast.raw;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.device.Devices;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.spool.Spool;

/** Each host's {@link Till} on each printer. They last until the server stops, or until they take too much memory. */
final class Tills {
    private static final Logger LOG = LoggerFactory.getLogger(Tills.class);
    private static final int MAX_TILLS = 1024;
    private static final long MAX_KEPT_BYTES = 16 << 20;

    private record Key(UUID printer, String host) {}

    private final Spool spool;
    private final Devices devices;
    private final ScheduledExecutorService timer;
    private final Map<UUID, HoldBack> holdBacks = new ConcurrentHashMap<>();

    /** The tills, the least recently used first. */
    private final Map<Key, Till> tills = new LinkedHashMap<>(16, 0.75f, true);

    Tills(Spool spool, Devices devices, ScheduledExecutorService timer) {
        this.spool = spool;
        this.devices = devices;
        this.timer = timer;
    }

    Till of(Printer printer, String host) {
        Optional<Till> forgotten;
        Till till;
        synchronized (this) {
            Key key = new Key(printer.id(), host);
            till = tills.computeIfAbsent(key, first -> new Till(host, printer, spool, devices, holdBack(printer)));
            forgotten = surplus(key).map(tills::remove);
        }
        forgotten.ifPresent(other -> other.store(true, true));
        return till;
    }

    HoldBack holdBack(Printer printer) {
        return holdBacks.computeIfAbsent(printer.id(), first -> new HoldBack());
    }

    /** Prints the till's unfinished line as it is, unless more comes soon. */
    void awaitLineEnd(Till till, Printer printer) {
        closeLineAfter(till, printer.settings().get(PrinterSettings.RAW_SILENCE_MS));
    }

    /** Stores what every till has left unfinished, at shutdown. */
    void storeAll() {
        List<Till> all;
        synchronized (this) {
            all = List.copyOf(tills.values());
        }
        all.forEach(till -> till.store(true, true));
    }

    private void closeLineAfter(Till till, long millis) {
        Runnable close = () -> {
            if (till.silentNanos() >= TimeUnit.MILLISECONDS.toNanos(millis) && !till.store(true, false)) {
                closeLineAfter(till, millis);
            }
        };
        var unused = timer.schedule(close, millis, TimeUnit.MILLISECONDS);
    }

    /** The till to evict: the largest if they use too much memory together, else the oldest if there are too many. */
    private Optional<Key> surplus(Key inUse) {
        Stream<Map.Entry<Key, Till>> others =
                tills.entrySet().stream().filter(each -> !each.getKey().equals(inUse));
        Optional<Map.Entry<Key, Till>> surplus =
                tills.values().stream().mapToLong(Till::keptBytes).sum() > MAX_KEPT_BYTES
                        ? others.max(
                                Comparator.comparingLong(each -> each.getValue().keptBytes()))
                        : others.findFirst().filter(oldest -> tills.size() > MAX_TILLS);
        surplus.ifPresent(each -> LOG.warn(
                "The modes and pictures of the till at {} are forgotten, to make room.",
                each.getKey().host()));
        return surplus.map(Map.Entry::getKey);
    }
}
