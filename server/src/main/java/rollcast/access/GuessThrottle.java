package rollcast.access;

import java.net.InetAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.BooleanSupplier;
import rollcast.message.MessageCode;

/** Slows the guessing of passwords: after five wrong ones from a host, each further try must wait twice as long. */
final class GuessThrottle {
    private static final int FREE_TRIES = 5;
    private static final Duration FIRST_WAIT = Duration.ofSeconds(10);
    private static final Duration FORGET_AFTER = Duration.ofHours(1);
    private static final int MAX_DOUBLINGS = 6;
    private static final int IPV6_SUBNET_BYTES = 8;

    private record FailedGuesses(int count, long lastNanos) {
        Duration age() {
            return Duration.ofNanos(System.nanoTime() - lastNanos);
        }
    }

    private final Map<String, FailedGuesses> byHost = new HashMap<>();

    /** Runs one attempt at a time, so that many at once gain nothing, and hashing leaves a processor for printing. */
    synchronized boolean attempt(InetAddress host, BooleanSupplier isRight) throws Denial {
        byHost.values().removeIf(failures -> failures.age().compareTo(FORGET_AFTER) > 0);
        FailedGuesses failures = byHost.getOrDefault(throttledPrefix(host), new FailedGuesses(0, System.nanoTime()));
        if (failures.count() >= FREE_TRIES) {
            Duration wait = FIRST_WAIT.multipliedBy(1L << Math.min(MAX_DOUBLINGS, failures.count() - FREE_TRIES));
            Duration left = wait.minus(failures.age());
            if (left.compareTo(Duration.ZERO) > 0) {
                throw new Denial(MessageCode.TOO_MANY_GUESSES.with(left.toSeconds() + 1), left.plusSeconds(1));
            }
        }
        boolean right = isRight.getAsBoolean();
        if (right) {
            byHost.remove(throttledPrefix(host));
        } else {
            byHost.put(throttledPrefix(host), new FailedGuesses(failures.count() + 1, System.nanoTime()));
        }
        return right;
    }

    /** An IPv4 address whole, or the /64 of an IPv6 one, since such a host can take any address in it. */
    private static String throttledPrefix(InetAddress host) {
        byte[] address = host.getAddress();
        return HexFormat.of().formatHex(address, 0, Math.min(address.length, IPV6_SUBNET_BYTES));
    }
}
