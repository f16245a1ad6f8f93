package rollcast.transport.serial;

import com.fazecast.jSerialComm.SerialPort;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** At shutdown jSerialComm closes every port at once, even inside a command. This makes it wait for their owners. */
final class OpenPorts {
    private static final long SHUTDOWN_TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final Set<SerialPort> OPEN = new HashSet<>();

    static {
        SerialPort.addShutdownHook(new Thread(OpenPorts::awaitNone, "serial ports"));
    }

    private OpenPorts() {}

    static synchronized void add(SerialPort port) {
        OPEN.add(port);
    }

    static synchronized void remove(SerialPort port) {
        OPEN.remove(port);
        OpenPorts.class.notifyAll();
    }

    private static synchronized void awaitNone() {
        long end = System.nanoTime() + SHUTDOWN_TIMEOUT_NANOS;
        try {
            while (!OPEN.isEmpty() && end - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(OpenPorts.class, end - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
