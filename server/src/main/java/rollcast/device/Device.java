package rollcast.device;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.device.DeviceState.Activity;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.language.Printout;
import rollcast.printer.Printer;
import rollcast.spool.Job;
import rollcast.spool.Spool;
import rollcast.store.StoreException;
import rollcast.transport.Link;
import rollcast.transport.Transport;

/** The thread that owns one printer: its link, its state and the job in hand. */
final class Device implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Device.class);
    private static final long RETRY_MILLIS = 1000;

    private final Printer printer;
    private final Transport transport;
    private final Spool spool;
    private final Semaphore news = new Semaphore(0);
    private final Thread thread;
    private volatile DeviceState state = new DeviceState(Activity.IDLE, "Ready", Instant.now());
    private volatile @Nullable Link link;

    Device(Printer printer, Transport transport, Spool spool) {
        this.printer = printer;
        this.transport = transport;
        this.spool = spool;
        this.thread = new Thread(this::run, "printer " + printer.name());
    }

    void start() {
        thread.start();
    }

    void wake() {
        news.release();
    }

    DeviceState state() {
        return state;
    }

    private void run() {
        try {
            while (true) {
                news.drainPermits();
                Optional<Job> job = spool.queue(printer).stream().findFirst();
                Optional<Printout> printout = job.flatMap(next -> spool.printout(next, printer));
                if (printout.isEmpty()) {
                    show(Activity.IDLE, "Ready");
                    news.acquire();
                    continue;
                }
                try {
                    print(job.orElseThrow(), printout.get());
                } catch (IOException | StoreException e) {
                    show(Activity.STOPPED, String.valueOf(e.getMessage()));
                    Thread.sleep(RETRY_MILLIS);
                }
            }
        } catch (InterruptedException closing) {
            transport.close();
        }
    }

    private void print(Job job, Printout printout) throws IOException {
        try (Link open = transport.open()) {
            link = open;
            new Thread(() -> listen(open), "printer " + printer.name() + " reader").start();
            if (spool.begin(job, printout.pages().size()).isEmpty()) {
                return;
            }
            show(Activity.PRINTING, "Printing");
            Language language = Language.of(printer.profile(), printer.settings());
            for (Command command : Stream.concat(language.reset().stream(), printout.commands())
                    .toList()) {
                if (spool.hasEnded(job)) {
                    break;
                }
                open.write(command.bytes());
            }
            open.drain();
            spool.complete(job, false);
        }
    }

    /** Closing a socket with unread status resets it, and the printer loses the end of the job. */
    private static void listen(Link link) {
        byte[] said = new byte[64];
        try {
            while (link.read(said) > 0) {
                LOG.trace("The printer said something");
            }
        } catch (IOException e) {
            link.close();
        }
    }

    private void show(Activity activity, String message) {
        if (state.activity() != activity || !state.message().equals(message)) {
            state = new DeviceState(activity, message, Instant.now());
            if (activity == Activity.STOPPED) {
                LOG.warn("{}: {}", printer.name(), message);
            }
        }
    }

    @Override
    public void close() {
        thread.interrupt();
        Link open = link;
        if (open != null) {
            open.close();
        }
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
