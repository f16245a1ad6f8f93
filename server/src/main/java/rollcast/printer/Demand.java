package rollcast.printer;

import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Which printers someone has just tried to use. An empty queue does not show that: a till that finds its printer stopped
 * sends no job, and a fallback may take a job away at once.
 */
public final class Demand {
    private static final Duration LIFE = Duration.ofSeconds(30);

    private final Map<UUID, Long> latestNanos = new ConcurrentHashMap<>();

    public void note(UUID printer) {
        latestNanos.put(printer, System.nanoTime());
    }

    public void clear(UUID printer) {
        latestNanos.remove(printer);
    }

    public boolean isRecent(UUID printer) {
        Long latest = latestNanos.get(printer);
        return latest != null && System.nanoTime() - latest < LIFE.toNanos();
    }
}
