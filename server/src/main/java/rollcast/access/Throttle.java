package rollcast.access;

import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;

/** Slows the guessing of passwords: after five tries from a host, each further one must wait twice as long. */
final class Throttle {
    private static final int FREE_TRIES = 5;
    private static final Duration FIRST_WAIT = Duration.ofSeconds(10);
    private static final Duration MEMORY = Duration.ofHours(1);
    private static final int MAX_DOUBLINGS = 6;

    private record Tries(int count, Instant last) {}

    private final Map<String, Tries> byHost = new HashMap<>();

    /** Counts a try before it is judged, so that many at once gain nothing. */
    synchronized void begin(InetAddress host, Instant now) throws Denial {
        byHost.values().removeIf(tries -> tries.last().plus(MEMORY).isBefore(now));
        Tries tries = byHost.getOrDefault(key(host), new Tries(0, now));
        if (tries.count() >= FREE_TRIES) {
            Duration wait = FIRST_WAIT.multipliedBy(1L << Math.min(MAX_DOUBLINGS, tries.count() - FREE_TRIES));
            Duration left = Duration.between(now, tries.last().plus(wait));
            if (left.compareTo(Duration.ZERO) > 0) {
                throw new Denial(
                        "Too many wrong passwords. Try again in " + (left.toSeconds() + 1) + " seconds.",
                        left.plusSeconds(1));
            }
        }
        byHost.put(key(host), new Tries(tries.count() + 1, now));
    }

    synchronized void forgive(InetAddress host) {
        byHost.remove(key(host));
    }

    /** An IPv6 host can take any address in its /64. */
    private static String key(InetAddress host) {
        byte[] address = host.getAddress();
        return HexFormat.of().formatHex(address, 0, Math.min(address.length, 8));
    }
}
