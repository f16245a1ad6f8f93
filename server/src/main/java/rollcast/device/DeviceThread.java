package rollcast.device;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.emulator.VirtualPrinter;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.spool.Spool;
import rollcast.transport.LinkPort;
import rollcast.transport.Port;
import rollcast.transport.Transport;

/** The thread that runs one device in real time, with the transport to its printer. No exception ends it. */
final class DeviceThread {
    private static final Logger LOG = LoggerFactory.getLogger(DeviceThread.class);
    private static final long PAUSE_AFTER_FAULT_MILLIS = 1000;

    private final Spool spool;
    private final Printers printers;
    private final Semaphore wakeUps = new Semaphore(0);
    private final Device device;
    private final Thread thread;
    private Printer wiredFor;
    private Transport transport;

    DeviceThread(Printer printer, Printers printers, Spool spool, Runnable onChange) {
        this.spool = spool;
        this.printers = printers;
        wiredFor = printer;
        transport = printers.transportTo(printer);
        device = new Device(new Mailbox(printer, wakeUps::release), this::open, printers, spool, onChange);
        thread = new Thread(this::run, "printer " + printer.name());
        thread.setDaemon(true);
    }

    Device device() {
        return device;
    }

    Thread thread() {
        return thread;
    }

    synchronized Optional<VirtualPrinter> virtualPrinter() {
        return transport.virtualPrinter();
    }

    private Port open(Printer printer) throws IOException {
        return new LinkPort(transportFor(printer).open(), wakeUps::release);
    }

    private synchronized Transport transportFor(Printer printer) {
        if (!printer.isWiredLike(wiredFor)) {
            transport.close();
            transport = printers.transportTo(printer);
        }
        wiredFor = printer;
        return transport;
    }

    private void run() {
        try {
            while (!device.isClosed()) {
                try {
                    long due = device.step();
                    if (!device.isClosed()
                            && wakeUps.tryAcquire(due - spool.clock().nanos(), TimeUnit.NANOSECONDS)) {
                        wakeUps.drainPermits();
                    }
                } catch (RuntimeException | Error e) {
                    recoverFrom(e);
                }
            }
        } catch (InterruptedException outOfTime) {
            LOG.debug("{} was stopped in the middle of its work", thread.getName());
        } finally {
            device.unlink();
            transportFor(wiredFor).close();
        }
    }

    private void recoverFrom(Throwable fault) throws InterruptedException {
        try {
            spool.health().raise(device, MessageCode.DRIVER_FAILED.with(wiredFor.name()), fault);
            device.fail(MessageCode.SERVER_FAULT.with(), fault);
        } catch (RuntimeException | Error stillOutOfMemory) {
            // Ignored: the next step has the same fault, and the recovery is tried again.
        }
        Thread.sleep(PAUSE_AFTER_FAULT_MILLIS);
    }
}
