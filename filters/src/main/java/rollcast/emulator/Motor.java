package rollcast.emulator;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import rollcast.profile.Profile;

/** Decides when each row of paper moves, counts the stops, and triggers the events that wait for a row. */
final class Motor {
    /** How much oversleeping is made up for. A row still never moves before its bytes have arrived. */
    private static final long CATCH_UP_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    /** The motor stops if a row's bytes are later than this. */
    private static final long COAST_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    private record Pending(long row, Event event) {}

    private final double rowNanos;
    private final ReceiveBuffer buffer;
    private final Consumer<Event> events;
    private final List<Pending> pending = new ArrayList<>();
    private volatile double pace;
    private volatile long dueAt = System.nanoTime();
    private long rowsMoved;
    private boolean isAtRest;
    private boolean lastHadInk;
    private long firstDotAt;
    private long movingNanos;
    private int stopsInInk;

    Motor(Profile profile, ReceiveBuffer buffer, Consumer<Event> events) {
        this.rowNanos = profile.mm(1) / profile.speedMmPerS() * 1e9;
        this.buffer = buffer;
        this.events = events;
    }

    void pace(double factor) {
        pace = factor;
    }

    synchronized void after(long rows, Event event) {
        pending.add(new Pending(rowsMoved + rows, event));
    }

    synchronized long rowsMoved() {
        return rowsMoved;
    }

    /** Waits for the time that a row takes, and for as long as the printer is off line. */
    void awaitRow(boolean hasInk) throws IOException {
        if (pace > 0) {
            buffer.awaitTime(schedule(hasInk, buffer.arrivedAt()));
            dueAt = Math.max(dueAt, System.nanoTime() - CATCH_UP_NANOS);
        }
        awaitOnline();
    }

    /** Stops the paper, as happens before {@code GS r} is answered. */
    synchronized void rest() {
        isAtRest = true;
    }

    /** The motion since the last call. */
    synchronized Motion takeMotion() {
        Duration time = Duration.ofNanos(movingNanos > 0 ? dueAt - firstDotAt : 0);
        Motion motion = new Motion(stopsInInk, time, Duration.ofNanos(movingNanos));
        stopsInInk = 0;
        movingNanos = 0;
        return motion;
    }

    private synchronized long schedule(boolean hasInk, long arrivedAt) {
        stopsInInk += hasInk && lastHadInk && (isAtRest || arrivedAt - dueAt > COAST_NANOS) ? 1 : 0;
        isAtRest = false;
        lastHadInk = hasInk;
        long startsAt = Math.max(Math.max(dueAt, arrivedAt), System.nanoTime() - CATCH_UP_NANOS);
        firstDotAt = movingNanos == 0 ? startsAt : firstDotAt;
        movingNanos += hasInk || movingNanos > 0 ? (long) (rowNanos * pace) : 0;
        dueAt = startsAt + (long) (rowNanos * pace);
        return dueAt;
    }

    void awaitOnline() throws IOException {
        buffer.awaitRelease();
    }

    synchronized void moved() {
        rowsMoved++;
        List<Pending> due =
                pending.stream().filter(next -> next.row() <= rowsMoved).toList();
        pending.removeAll(due);
        due.forEach(next -> events.accept(next.event()));
    }
}
