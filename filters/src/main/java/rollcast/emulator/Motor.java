package rollcast.emulator;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import rollcast.profile.Profile;

/** Decides when each row of paper moves, and sets off the events that wait for a row. */
final class Motor {
    /** Sleeps run over. Making up this much keeps the mean speed true. */
    private static final long CATCH_UP_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private record Pending(long row, Event event) {}

    private final double rowNanos;
    private final ReceiveBuffer buffer;
    private final Consumer<Event> events;
    private final List<Pending> pending = new ArrayList<>();
    private volatile double pace;
    private long dueAt = System.nanoTime();
    private long rowsMoved;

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
    void awaitRow() throws IOException {
        if (pace > 0) {
            dueAt = Math.max(dueAt, System.nanoTime() - CATCH_UP_NANOS) + (long) (rowNanos * pace);
            buffer.awaitTime(dueAt);
        }
        awaitOnline();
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
