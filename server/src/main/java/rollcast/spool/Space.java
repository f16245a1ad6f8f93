package rollcast.spool;

import java.io.File;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import rollcast.message.MessageCode;
import rollcast.setting.Settings;
import rollcast.store.ServerSettings;

/** The room that documents take, those that are still arriving included. */
final class Space {
    private static final long MB = 1 << 20;

    private final File folder;
    private final int maxMb;
    private final int reserveMb;
    private final AtomicLong usedBytes = new AtomicLong();

    Space(Path folder, Settings server) {
        this.folder = folder.toFile();
        maxMb = server.get(ServerSettings.MAX_SPOOL_MB);
        reserveMb = server.get(ServerSettings.DISK_RESERVE_MB);
    }

    /** Negative for what is given back. */
    void count(long bytes) {
        usedBytes.addAndGet(bytes);
    }

    boolean hasSpareDisk() {
        return folder.getUsableSpace() >= reserveMb * MB;
    }

    boolean isShort() {
        return usedBytes.get() > maxMb * MB || !hasSpareDisk();
    }

    /** The largest document that an empty spool holds. */
    int maxMb() {
        return maxMb;
    }

    Refusal refusal() {
        return new Refusal(
                Refusal.Kind.FULL,
                hasSpareDisk() ? MessageCode.SPOOL_FULL.with(maxMb) : MessageCode.DISK_FULL.with(reserveMb));
    }
}
