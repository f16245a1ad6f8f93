package rollcast.system;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Predicate;

/** Assertions, and waiting for a condition. */
final class Check {
    /** Only ends a run that has failed. It is long, since an emulated processor on a busy host is very slow. */
    static final Duration TIMEOUT = Duration.ofMinutes(20);

    private static final Duration POLL = Duration.ofMillis(500);

    private Check() {}

    static void that(boolean holds, String expectation) {
        if (!holds) {
            throw new AssertionError("Expected " + expectation);
        }
    }

    static void equal(Object actual, Object expected, String what) {
        that(Objects.equals(actual, expected), "%s to be %s, but it is %s".formatted(what, expected, actual));
    }

    static void contains(String text, String part) {
        that(text.contains(part), "\"%s\" in: %s".formatted(part, text));
    }

    /** Asks until the answer is the wanted one, and returns it. */
    static <T> T until(String expectation, Callable<T> ask, Predicate<T> wanted) throws Exception {
        Instant deadline = Instant.now().plus(TIMEOUT);
        for (T answer = ask.call(); ; answer = ask.call()) {
            if (wanted.test(answer)) {
                return answer;
            }
            that(Instant.now().isBefore(deadline), expectation + ", but the last answer was " + answer);
            Thread.sleep(POLL.toMillis());
        }
    }

    static void until(String expectation, Callable<Boolean> holds) throws Exception {
        until(expectation, holds, Boolean::booleanValue);
    }
}
