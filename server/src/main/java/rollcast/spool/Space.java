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

/** The room that documents take, those that are still arriving included. It reports when jobs cannot be stored. */
final class Space {
    private static final long MB = 1 << 20;

    /** How much of the disk's reserve a document may use. */
    enum Claim {
        /** None, since its sender can be told to try again. */
        NEW(0),
        /** A raw port has read it, and cannot refuse. The other half is for printing the jobs that wait. */
        TAKEN(0.5),
        /** The server is stopping, and it would be lost. */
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

    /** Negative for what is given back. */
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

    /** A document was stored, or a job has ended. */
    void noteRoom() {
        health.clear(MessageCode.SPOOL_FULL);
    }

    /** @param droppableBytes what the next job would free, by dropping the documents of ended jobs */
    void reportDisk(LongSupplier droppableBytes) {
        if (hasSpareDisk() || freeBytes() + droppableBytes.getAsLong() >= reserveMb * MB) {
            health.clear(MessageCode.DISK_LOW);
        } else {
            health.raise(MessageCode.DISK_LOW, CurrentProblem.blocking(MessageCode.DISK_LOW.with(reserveMb)));
        }
    }

    /** A folder that is gone gives 0, which is no lack of room: writing to it then says what is wrong. */
    private long freeBytes() {
        long free = folder.toFile().getUsableSpace();
        return free > 0 || Files.isDirectory(folder) ? free : Long.MAX_VALUE;
    }
}
