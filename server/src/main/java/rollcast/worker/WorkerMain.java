package rollcast.worker;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** The child process that renders: orders come on its standard input, and outcomes go to its standard output. */
final class WorkerMain {
    private static final int IDLE_SECONDS = 5;

    private WorkerMain() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        DataOutputStream outcomes = new DataOutputStream(new BufferedOutputStream(System.out));
        System.setOut(System.err);
        BlockingQueue<Order> orders = new LinkedBlockingQueue<>();
        Thread listener = new Thread(() -> listen(orders), "orders");
        listener.setDaemon(true);
        listener.start();
        new Outcome.Begun().write(outcomes);
        if (Boolean.parseBoolean(args[1])) {
            WarmUp.run(Path.of(args[0]), () -> !orders.isEmpty());
        }
        while (true) {
            Order order = orders.poll(IDLE_SECONDS, TimeUnit.SECONDS);
            if (order == null) {
                // Only a full collection gives back the heap that a large document took.
                System.gc();
                order = orders.take();
            }
            new Outcome.Begun().write(outcomes);
            order.carryOut().write(outcomes);
        }
    }

    /** The input ends when the server does, however it dies, and a render that never ends must not outlive it. */
    private static void listen(BlockingQueue<Order> orders) {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(System.in))) {
            while (true) {
                orders.add(Order.read(in));
            }
        } catch (IOException ended) {
            Runtime.getRuntime().halt(0);
        }
    }
}
