package rollcast.transport.queue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Detects the queues that lead back to this server, where a job would loop for ever. Most show that by their address. A
 * queue that hides its address is detected when a job comes back under the title that it was given.
 */
public final class LoopGuard {
    private static final Pattern ADDRESS =
            Pattern.compile("(?i)(socket|ipps?|https?)://(?:[^@/]*@)?(\\[[^]]+]|[^:/?]+)(?::(\\d{1,5}))?.*");
    private static final Pattern PRINTER_ID = Pattern.compile("(?i)[?&]uuid=([\\p{XDigit}-]{36})");
    private static final Map<String, Integer> USUAL_PORTS =
            Map.of("socket", 9100, "ipp", 631, "ipps", 631, "http", 80, "https", 443);

    private final IntPredicate isOwnPort;
    private final Predicate<String> isOwnPrinterId;
    private final Map<QueueTarget, String> titles = new ConcurrentHashMap<>();
    private final Set<QueueTarget> loops = ConcurrentHashMap.newKeySet();

    /** A queue with its address. The queue may be tried again once it has another address. */
    private record QueueTarget(String queue, String target) {
        QueueTarget(Spooler.Queue queue) {
            this(queue.name(), queue.target());
        }
    }

    public LoopGuard(IntPredicate isOwnPort, Predicate<String> isOwnPrinterId) {
        this.isOwnPort = isOwnPort;
        this.isOwnPrinterId = isOwnPrinterId;
    }

    /** A guard for a process that accepts no jobs. */
    public static LoopGuard withoutServer() {
        return new LoopGuard(port -> false, id -> false);
    }

    /** The queue from which a job of this name has come back, if it has. That queue is refused from now on. */
    public Optional<String> noteArrival(String jobName) {
        Optional<QueueTarget> route = titles.entrySet().stream()
                .filter(title -> jobName.contains(title.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
        route.ifPresent(loops::add);
        return route.map(QueueTarget::queue);
    }

    String titleFor(Spooler.Queue queue) {
        return titles.computeIfAbsent(
                new QueueTarget(queue),
                any -> "Rollcast " + UUID.randomUUID().toString().substring(0, 8));
    }

    public boolean leadsBack(Spooler.Queue queue) {
        Matcher id = PRINTER_ID.matcher(queue.target());
        Matcher address = ADDRESS.matcher(queue.target());
        return loops.contains(new QueueTarget(queue))
                || (id.find() && isOwnPrinterId.test(id.group(1).toLowerCase(Locale.ROOT)))
                || (address.matches() && isOwnPort.test(port(address)) && isThisMachine(address.group(2)));
    }

    private static int port(Matcher address) {
        return address.group(3) != null
                ? Integer.parseInt(address.group(3))
                : USUAL_PORTS.getOrDefault(address.group(1).toLowerCase(Locale.ROOT), 0);
    }

    private static boolean isThisMachine(String host) {
        try {
            for (InetAddress address : InetAddress.getAllByName(host)) {
                if (address.isLoopbackAddress() || NetworkInterface.getByInetAddress(address) != null) {
                    return true;
                }
            }
            return false;
        } catch (IOException unknown) {
            return false;
        }
    }
}
