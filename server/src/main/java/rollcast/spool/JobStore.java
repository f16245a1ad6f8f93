package rollcast.spool;

import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The jobs that have not ended, in memory, and the lock under which any job changes. Reading takes no lock. */
final class JobStore {
    interface Work<T, E extends Exception> {
        T get() throws E;
    }

    private record Waiter(int job, CompletableFuture<Job> end) {}

    private final Object lock = new Object();
    private final Map<Integer, Job> byId = new ConcurrentSkipListMap<>();
    private final Map<UUID, Map<Integer, Job>> byPrinter = new ConcurrentHashMap<>();
    private final Set<Waiter> waiters = ConcurrentHashMap.newKeySet();
    private final List<Consumer<Job>> listeners = new CopyOnWriteArrayList<>();

    /** Runs a change under the lock, so that it never sees another change half done. */
    <T, E extends Exception> T atomically(Work<T, E> change) throws E {
        synchronized (lock) {
            return change.get();
        }
    }

    void runAtomically(Runnable change) {
        synchronized (lock) {
            change.run();
        }
    }

    Optional<Job> get(int id) {
        return Optional.ofNullable(byId.get(id));
    }

    /** The jobs in the order of printing. This is a live view, which may change while it is read. */
    Collection<Job> all() {
        return Collections.unmodifiableCollection(byId.values());
    }

    /** A live view of one printer's jobs, in the order of printing. */
    Collection<Job> of(UUID printer) {
        return Collections.unmodifiableCollection(queueOf(printer).values());
    }

    /** Stores the job's new state. A job that has ended leaves the store. */
    void put(Job job) {
        Job before = job.state().hasEnded() ? byId.remove(job.id()) : byId.put(job.id(), job);
        if (before != null && (job.state().hasEnded() || !before.printer().equals(job.printer()))) {
            queueOf(before.printer()).remove(job.id());
        }
        if (job.state().hasEnded()) {
            waiters.stream()
                    .filter(waiter -> waiter.job() == job.id())
                    .forEach(waiter -> waiter.end().complete(job));
        } else {
            queueOf(job.printer()).put(job.id(), job);
        }
    }

    CompletableFuture<?> endOf(Job job, Duration limit) {
        Waiter waiter = new Waiter(job.id(), new CompletableFuture<>());
        waiters.add(waiter);
        if (get(job.id()).isEmpty() || limit.isZero()) {
            waiter.end().complete(job);
        }
        return waiter.end()
                .completeOnTimeout(job, limit.toNanos(), TimeUnit.NANOSECONDS)
                .whenComplete((any, never) -> waiters.remove(waiter));
    }

    void onChange(Consumer<Job> listener) {
        listeners.add(listener);
    }

    void announce(Job job) {
        listeners.forEach(listener -> listener.accept(job));
    }

    private Map<Integer, Job> queueOf(UUID printer) {
        return byPrinter.computeIfAbsent(printer, first -> new ConcurrentSkipListMap<>());
    }
}
