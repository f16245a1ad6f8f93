package rollcast.worker;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;
import rollcast.document.DocumentException;
import rollcast.document.DocumentException.Problem;
import rollcast.emulator.Preview;
import rollcast.emulator.Printed;
import rollcast.language.Printout;
import rollcast.render.Pipeline;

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
        WarmUp.run(Path.of(args[0]), () -> !orders.isEmpty());
        while (true) {
            Order order = orders.poll(IDLE_SECONDS, TimeUnit.SECONDS);
            if (order == null) {
                // Only a full collection gives back the heap that a large document took.
                System.gc();
                order = orders.take();
            }
            carryOut(order).write(outcomes);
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

    private static Outcome carryOut(Order order) {
        Printout printout;
        try {
            printout = Pipeline.render(order.documents(), order.profile(), order.settings());
        } catch (DocumentException e) {
            return new Outcome.Rejected(e.problem(), String.valueOf(e.getMessage()));
        } catch (IOException | RuntimeException | StackOverflowError | LinkageError e) {
            LoggerFactory.getLogger(WorkerMain.class).warn("A document could not be rendered", e);
            return new Outcome.Rejected(Problem.BROKEN, "The document could not be read (" + e + ").");
        }
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(order.output())))) {
            if (order.asPicture()) {
                out.write(Preview.png(
                        Printed.decode(order.profile(), printout.bytes()),
                        order.profile().dots()));
            } else {
                printout.write(out);
            }
        } catch (IOException e) {
            return new Outcome.Postponed(e.toString());
        }
        return new Outcome.Rendered(
                (int) Math.round(order.profile().mm(printout.rows())), printout.layout(), printout.warnings());
    }
}
