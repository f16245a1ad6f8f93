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

/** The child process that renders: requests come on its standard input, and results go to its standard output. */
final class WorkerMain {
    private static final int IDLE_SECONDS = 5;

    private WorkerMain() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        DataOutputStream results = new DataOutputStream(new BufferedOutputStream(System.out));
        System.setOut(System.err);
        BlockingQueue<RenderRequest> requests = new LinkedBlockingQueue<>();
        Thread listener = new Thread(() -> listen(requests), "requests");
        listener.setDaemon(true);
        listener.start();
        new RenderResult.Begun().write(results);
        if (Boolean.parseBoolean(args[1])) {
            WarmUp.run(Path.of(args[0]), () -> !requests.isEmpty());
        }
        while (true) {
            RenderRequest request = requests.poll(IDLE_SECONDS, TimeUnit.SECONDS);
            if (request == null) {
                // Only a full collection gives back the heap that a large document took.
                System.gc();
                request = requests.take();
            }
            new RenderResult.Begun().write(results);
            request.render().write(results);
        }
    }

    /** The input ends when the server does, however it dies, and a render that never ends must not outlive it. */
    private static void listen(BlockingQueue<RenderRequest> requests) {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(System.in))) {
            while (true) {
                requests.add(RenderRequest.read(in));
            }
        } catch (IOException ended) {
            Runtime.getRuntime().halt(0);
        }
    }
}
