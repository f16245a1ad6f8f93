package rollcast.worker;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;

/** How many workers may run at once without the machine swapping, or its kernel killing one. */
final class WorkerCount {
    private static final int MAX_WORKERS = 4;

    /** The memory reserved for the server's own process and the operating system. */
    private static final int RESERVED_MB = 300;

    /** The memory that a worker uses besides its heap. */
    private static final int OVERHEAD_MB = 80;

    private WorkerCount() {}

    /** The number of workers: at least one, since nothing would print otherwise. */
    static int of(long machineMb, int heapMb) {
        return (int) Math.max(1, Math.min(MAX_WORKERS, (machineMb - RESERVED_MB) / (heapMb + OVERHEAD_MB)));
    }

    /** The machine's memory, or a container's limit, or Java's {@code -XX:MaxRAM}: whichever is least. */
    static long machineMb() {
        long bytes =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        try {
            String told = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption("MaxRAM")
                    .getValue();
            return Math.min(bytes, Long.parseLong(told)) >> 20;
        } catch (IllegalArgumentException noSuchOption) {
            return bytes >> 20;
        }
    }
}
