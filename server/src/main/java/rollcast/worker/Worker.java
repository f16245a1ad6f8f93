package rollcast.worker;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import rollcast.document.DocumentException;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.setting.Settings;
import rollcast.store.ServerSettings;
import rollcast.store.StateFolder;

/** One render process. PDFBox cannot be interrupted, so killing a process is the only sure limit on time and memory. */
final class Worker implements AutoCloseable {
    private static final int OUT_OF_MEMORY_EXIT = 3;

    /** Far more than Java needs to start and to warm up, even on a busy Raspberry Pi. */
    private static final Duration START_LIMIT = Duration.ofMinutes(3);

    /** A render that ends sooner is left to end, since killing it costs a warm worker. */
    private static final Duration CANCEL_CHECK_INTERVAL = Duration.ofSeconds(1);

    /** From the end of its output until its exit status is known. */
    private static final int EXIT_SECONDS = 5;

    private static final int START_HEAP_MB = 40;
    private static final int YOUNG_HEAP_MB = 28;

    /** The process ended, or hung, before it had taken up the request. */
    static final class NotStarted extends IOException {
        NotStarted(String why) {
            super(why);
        }
    }

    private final Process process;
    private final DataOutputStream requests;

    /** What the process has said. Nothing stands for its end. */
    private final BlockingQueue<Optional<RenderResult>> messages = new LinkedBlockingQueue<>();

    private final int heapMb;
    private final int deadlineSeconds;

    /** Returns when the process is running Rollcast's code. */
    Worker(Settings server, StateFolder state, boolean warmsUp) throws IOException, InterruptedException {
        heapMb = server.get(ServerSettings.RENDER_HEAP_MB);
        deadlineSeconds = server.get(ServerSettings.RENDER_SECONDS);
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xms" + Math.min(START_HEAP_MB, heapMb) + "m",
                        "-Xmn" + Math.min(YOUNG_HEAP_MB, heapMb / 4) + "m",
                        "-XX:-ShrinkHeapInSteps",
                        "-XX:-UsePerfData",
                        "-XX:SharedArchiveFile=" + System.getProperty("rollcast.archive", ""),
                        // At its own address, the archive's pages are shared with the server and not copied.
                        "-XX:+UnlockDiagnosticVMOptions",
                        "-XX:ArchiveRelocationMode=0",
                        "-Xmx" + heapMb + "m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        // Much of PDFBox runs once for each job, and would stay interpreted for hundreds of them.
                        "-XX:CompileThresholdScaling=0.025",
                        // Java would put off most of that work while its compiler is busy, and do it during later jobs.
                        "-XX:Tier3LoadFeedback=1000000",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-XX:+DisplayVMOutputToStderr",
                        "-Xlog:disable",
                        "-Djava.awt.headless=true",
                        "-Dpdfbox.fontcache=" + state.root(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        WorkerMain.class.getName(),
                        state.printouts().toString(),
                        Boolean.toString(warmsUp))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        requests = new DataOutputStream(process.getOutputStream());
        boolean running = false;
        try {
            Thread listener = new Thread(this::listen, "render worker's results");
            listener.setDaemon(true);
            listener.start();
            awaitBeginning();
            running = true;
        } finally {
            if (!running) {
                close();
            }
        }
    }

    /**
     * The deadline runs from the moment that the process takes up the request, after any warm-up.
     *
     * @param isWanted asked now and then; the process is killed once it says no
     * @throws IOException if the process died for a reason that need not be the document's
     */
    RenderResult render(RenderRequest request, BooleanSupplier isWanted) throws IOException, InterruptedException {
        try {
            request.write(requests);
        } catch (IOException e) {
            kill();
            throw new NotStarted("it had ended");
        }
        awaitBeginning();
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(deadlineSeconds);
        Optional<RenderResult> result;
        while ((result = messages.poll(CANCEL_CHECK_INTERVAL.toNanos(), TimeUnit.NANOSECONDS)) == null) {
            boolean overran = System.nanoTime() - deadline >= 0;
            if (overran || !isWanted.getAsBoolean()) {
                kill();
                return overran
                        ? overLimit(MessageCode.RENDER_TOO_SLOW.with(deadlineSeconds))
                        : new RenderResult.Withdrawn();
            }
        }
        if (result.isPresent()) {
            return result.get();
        }
        if (process.waitFor(EXIT_SECONDS, TimeUnit.SECONDS) && process.exitValue() == OUT_OF_MEMORY_EXIT) {
            return overLimit(MessageCode.RENDER_OUT_OF_MEMORY.with(heapMb));
        }
        kill();
        throw new IOException("it ended with status " + process.exitValue());
    }

    private void awaitBeginning() throws NotStarted, InterruptedException {
        Optional<RenderResult> first = messages.poll(START_LIMIT.toNanos(), TimeUnit.NANOSECONDS);
        if (first == null || first.isEmpty()) {
            process.waitFor(1, TimeUnit.SECONDS);
            kill();
            throw new NotStarted("it ended with status " + process.exitValue());
        }
    }

    private void listen() {
        try (DataInputStream results = new DataInputStream(process.getInputStream())) {
            while (true) {
                messages.add(Optional.of(RenderResult.read(results)));
            }
        } catch (IOException ended) {
            // Whoever waits finds out why from the exit status.
        } finally {
            messages.add(Optional.empty());
        }
    }

    private static RenderResult overLimit(Message why) {
        return new RenderResult.Rejected(DocumentException.Problem.UNPRINTABLE, why);
    }

    boolean isAlive() {
        return process.isAlive();
    }

    private void kill() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
