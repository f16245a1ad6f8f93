package rollcast.spool;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.setting.Settings;
import rollcast.store.CurrentProblem;
import rollcast.store.Health;
import rollcast.store.ServerSettings;

/** Tracks the disk space of documents, including those still arriving. Reports when jobs cannot be stored. */
final class Space {
    private static final long MB = 1 << 20;

    /** How much of the disk's reserve a document may use. */
    enum Claim {
        /** A new document may use none of it, since its sender can be told to try again. */
        NEW(0),
        /**
         * A raw port has already read the document, and cannot refuse it. The other half is for printing the waiting
         * jobs.
         */
        TAKEN(0.5),
        /** The server is stopping, and the document would otherwise be lost. */
        LAST_TRY(1);

        private final double shareOfReserve;

        Claim(double shareOfReserve) {
            this.shareOfReserve = shareOfReserve;
        }
    }

    private final Path folder;
    private final Health health;
    private final int maxMb;
    private final int reserveMb;
    private final AtomicLong usedBytes = new AtomicLong();

    Space(Path folder, Health health, Settings server) {
        this.folder = folder;
        this.health = health;
        maxMb = server.get(ServerSettings.MAX_SPOOL_MB);
        reserveMb = server.get(ServerSettings.DISK_RESERVE_MB);
    }

    /** Adds to the used space. A negative number frees space. */
    void count(long bytes) {
        usedBytes.addAndGet(bytes);
    }

    boolean hasSpareDisk() {
        return freeBytes() >= reserveMb * MB;
    }

    boolean isShort(Claim claim) {
        return (usedBytes.get() > maxMb * MB && claim != Claim.LAST_TRY)
                || freeBytes() < reserveMb * MB * (1 - claim.shareOfReserve);
    }

    /** The largest document that an empty spool holds. */
    int maxMb() {
        return maxMb;
    }

    Refusal refuse() {
        if (!hasSpareDisk()) {
            reportDisk(() -> 0);
            return new Refusal(Refusal.Kind.FULL, MessageCode.DISK_FULL.with(reserveMb));
        }
        Message full = MessageCode.SPOOL_FULL.with(maxMb);
        health.raise(MessageCode.SPOOL_FULL, CurrentProblem.fault(full));
        return new Refusal(Refusal.Kind.FULL, full);
    }

    /** Clears the problem of a full spool, after a document was stored or a job has ended. */
    void noteRoom() {
        health.clear(MessageCode.SPOOL_FULL);
    }

    /**
     * Raises or clears the problem of a low disk.
     *
     * @param droppableBytes what the next job would free, by deleting the documents of ended jobs
     */
    void reportDisk(LongSupplier droppableBytes) {
        if (hasSpareDisk() || freeBytes() + droppableBytes.getAsLong() >= reserveMb * MB) {
            health.clear(MessageCode.DISK_LOW);
        } else {
            health.raise(MessageCode.DISK_LOW, CurrentProblem.blocking(MessageCode.DISK_LOW.with(reserveMb)));
        }
    }

    /**
     * The free disk space. A missing folder reports 0, but is not treated as full: writing to it gives the real error.
     */
    private long freeBytes() {
        long free = folder.toFile().getUsableSpace();
        return free > 0 || Files.isDirectory(folder) ? free : Long.MAX_VALUE;
    }
}
