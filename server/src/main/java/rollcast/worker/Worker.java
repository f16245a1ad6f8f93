package rollcast.worker;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import rollcast.document.DocumentException.Problem;
import rollcast.setting.Settings;
import rollcast.store.ServerSettings;
import rollcast.store.StateFolder;

/** One render process. PDFBox cannot be interrupted, so killing a process is the only sure limit on time and memory. */
final class Worker implements AutoCloseable {
    private static final int OUT_OF_MEMORY_EXIT = 3;

    private final Process process;
    private final DataOutputStream orders;
    private final DataInputStream outcomes;
    private final int heapMb;
    private final int deadlineSeconds;

    Worker(Settings server, StateFolder state) throws IOException {
        heapMb = server.get(ServerSettings.RENDER_HEAP_MB);
        deadlineSeconds = server.get(ServerSettings.RENDER_SECONDS);
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xms40m",
                        "-Xmn28m",
                        "-XX:MaxHeapFreeRatio=40",
                        "-XX:MinHeapFreeRatio=20",
                        "-XX:-ShrinkHeapInSteps",
                        "-XX:-UsePerfData",
                        "-XX:SharedArchiveFile=" + System.getProperty("rollcast.archive", ""),
                        "-Xmx" + heapMb + "m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        // Much of PDFBox runs once for each job, and would stay interpreted for hundreds of them.
                        "-XX:CompileThresholdScaling=0.05",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-XX:+DisplayVMOutputToStderr",
                        "-Xlog:disable",
                        "-Djava.awt.headless=true",
                        "-Dpdfbox.fontcache=" + state.root(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        WorkerMain.class.getName(),
                        state.printouts().toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        orders = new DataOutputStream(process.getOutputStream());
        outcomes = new DataInputStream(process.getInputStream());
    }

    /** @throws IOException if the process died for a reason that need not be the document's */
    Outcome render(Order order) throws IOException, InterruptedException {
        CompletableFuture<Boolean> overran = new CompletableFuture<>();
        var unused = overran.completeOnTimeout(true, deadlineSeconds, TimeUnit.SECONDS)
                .thenAccept(late -> {
                    if (late) {
                        close();
                    }
                });
        try {
            order.write(orders);
            return Outcome.read(outcomes);
        } catch (IOException e) {
            if (overran.getNow(false)) {
                return beyond("more than " + deadlineSeconds + " seconds (render-seconds)");
            }
            if (process.waitFor(5, TimeUnit.SECONDS) && process.exitValue() == OUT_OF_MEMORY_EXIT) {
                return beyond("more than " + heapMb + " MB of memory (render-heap-mb)");
            }
            close();
            throw e;
        } finally {
            overran.complete(false);
        }
    }

    private Outcome beyond(String limit) throws InterruptedException {
        process.waitFor();
        return new Outcome.Rejected(
                Problem.UNPRINTABLE, "The document is too complex: drawing it takes " + limit + ".");
    }

    boolean isAlive() {
        return process.isAlive();
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
