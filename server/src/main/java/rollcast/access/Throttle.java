package rollcast.access;

import java.net.InetAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** Slows the guessing of passwords: after five wrong ones from a host, each further try must wait twice as long. */
final class Throttle {
    private static final int FREE_TRIES = 5;
    private static final Duration FIRST_WAIT = Duration.ofSeconds(10);
    private static final Duration MEMORY = Duration.ofHours(1);
    private static final int MAX_DOUBLINGS = 6;

    private record Misses(int count, long lastNanos) {
        Duration age() {
            return Duration.ofNanos(System.nanoTime() - lastNanos);
        }
    }

    private final Map<String, Misses> byHost = new HashMap<>();

    /** Judges one try at a time, so that many at once gain nothing, and hashing leaves a processor for printing. */
    synchronized boolean judge(InetAddress host, BooleanSupplier isRight) throws Denial {
        byHost.values().removeIf(misses -> misses.age().compareTo(MEMORY) > 0);
        Misses misses = byHost.getOrDefault(key(host), new Misses(0, System.nanoTime()));
        if (misses.count() >= FREE_TRIES) {
            Duration wait = FIRST_WAIT.multipliedBy(1L << Math.min(MAX_DOUBLINGS, misses.count() - FREE_TRIES));
            Duration left = wait.minus(misses.age());
            if (left.compareTo(Duration.ZERO) > 0) {
                throw new Denial(
                        "Too many wrong passwords. Try again in " + (left.toSeconds() + 1) + " seconds.",
                        left.plusSeconds(1));
            }
        }
        boolean right = isRight.getAsBoolean();
        if (right) {
            byHost.remove(key(host));
        } else {
            byHost.put(key(host), new Misses(misses.count() + 1, System.nanoTime()));
        }
        return right;
    }

    /** An IPv6 host can take any address in its /64. */
    private static String key(InetAddress host) {
        byte[] address = host.getAddress();
        return HexFormat.of().formatHex(address, 0, Math.min(address.length, 8));
    }
}
