package rollcast.benchmark;

import static rollcast.benchmark.Figures.compare;
import static rollcast.benchmark.Figures.median;
import static rollcast.benchmark.Figures.medianOf;
import static rollcast.benchmark.Figures.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcast.emulate.EmulatorServer;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;

/** Takes the figures of docs/dev/performance.md. Rollcast and the baseline run in turn, and times are medians. */
final class Benchmark {
    private static final int ROUNDS = 21;
    private static final int STARTS = 3;
    private static final int PACED_JOBS = 10;
    private static final int RECEIPTS_IN_TURN = 25;
    private static final Duration IDLE = Duration.ofSeconds(15);

    private final Path work;
    private final byte[] receipt = Documents.read(Documents.RECEIPT);

    private Benchmark(Path work) throws IOException {
        this.work = work;
    }

    public static void main(String[] args) throws Exception {
        // Beside the sources, so that syncing meets a real disk and not a /tmp in memory.
        Path work = Files.createTempDirectory(Path.of("target"), "benchmark");
        Benchmark benchmark = new Benchmark(work);
        for (String part : args.length > 0
                ? args
                : new String[] {"motion", "shop", "tills", "latency", "start", "paced", "memory", "scale", "load"}) {
            switch (part) {
                case "motion" -> new PaperMotion(work).run();
                case "shop" -> new Shop(work).receipts();
                case "tills" -> new Shop(work).tills();
                case "latency" -> benchmark.latency();
                case "start" -> benchmark.start();
                case "paced" -> benchmark.paced();
                case "memory" -> benchmark.memory();
                case "scale" -> benchmark.scale();
                case "load" -> benchmark.load();
                default -> throw new IllegalArgumentException("There is no part " + part);
            }
        }
        try (Stream<Path> files = Files.walk(work)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        }
    }

    private void latency() throws Exception {
        try (Sink sink = new Sink();
                Server server = server(List.of(sink.uri()))) {
            server.awaitIdle();
            for (Path file : List.of(Documents.RECEIPT, Documents.INVOICE)) {
                byte[] document = Documents.read(file);
                medianOf(10, () -> server.firstDotMillis(sink, document));
                List<Double> ours = new ArrayList<>();
                List<Double> theirs = new ArrayList<>();
                for (int round = 0; round < ROUNDS; round++) {
                    ours.add(server.firstDotMillis(sink, document));
                    theirs.add(Commands.baselineMillis(file));
                }
                compare(file.getFileName() + ", submit to first dot", median(ours), median(theirs));
            }
            server.print(0, receipt);
            Sink.Receipt sent = sink.next();
            report(
                    "Bytes for receipt-80.pdf",
                    "%d, %.1f%% of a full-width raster",
                    sent.bytes(),
                    100.0 * sent.bytes() / (72 * sent.rows()));
        }
    }

    private void start() throws Exception {
        List<Double> starts = new ArrayList<>();
        List<Double> warmUps = new ArrayList<>();
        for (boolean waits : new boolean[] {false, true}) {
            List<Double> firsts = new ArrayList<>();
            for (int round = 0; round < STARTS; round++) {
                try (Sink sink = new Sink();
                        Server server = server(List.of(sink.uri()))) {
                    starts.add(server.startMillis);
                    if (waits) {
                        warmUps.add((double) server.awaitIdle().toMillis());
                    }
                    firsts.add(server.firstDotMillis(sink, receipt));
                }
            }
            compare(
                    waits ? "First job, after the warm-up" : "First job, the moment the server is ready",
                    median(firsts),
                    medianOf(STARTS, () -> Commands.baselineMillis(Documents.RECEIPT)));
        }
        report("Start to accepting jobs", "%.0f ms", median(starts));
        report("Processor time of the start and the warm-up", "%.0f ms", median(warmUps));
        report(
                "convert",
                "%.0f ms",
                medianOf(
                        STARTS,
                        () -> Commands.run(
                                "./rollcast",
                                "convert",
                                Documents.RECEIPT.toString(),
                                "--output=" + work.resolve("out"))));
        try (Server server = server(List.of("virtual:"))) {
            report(
                    "status",
                    "%.0f ms",
                    medianOf(STARTS, () -> Commands.run("./rollcast", "status", "--state=" + server.state)));
        }
    }

    /** From the first cut to the last, so that the queue is full throughout. */
    private void paced() throws Exception {
        for (String id : List.of("generic-80", "kmp22")) {
            Profile profile = Profiles.builtIn().get(id);
            Semaphore cuts = new Semaphore(0);
            try (EmulatorServer printer = EmulatorServer.start(profile, paper -> cuts.release());
                    Server server = server(List.of(printer.uri() + "?profile=" + id))) {
                server.awaitIdle();
                printer.printer().pace(1);
                for (int job = 0; job < PACED_JOBS; job++) {
                    server.print(0, receipt);
                }
                cuts.acquire(2);
                long began = System.nanoTime();
                long rowsBefore = printer.printer().rowsMoved();
                cuts.acquire(PACED_JOBS - 2);
                double printingSeconds = profile.mm(printer.printer().rowsMoved() - rowsBefore) / profile.speedMmPerS();
                report("Head busy, " + id, "%.1f%%", 100 * printingSeconds / ((System.nanoTime() - began) / 1e9));
            }
        }
    }

    private void memory() throws Exception {
        try (Sink sink = new Sink();
                Server server = server(List.of(sink.uri()))) {
            for (int job = 1; job <= 1000; job++) {
                server.firstDotMillis(
                        sink, Documents.read(Producer.pdf(Sale.numbered(1 + job % RECEIPTS_IN_TURN), work)));
                if (job % 500 == 0) {
                    report("Server and worker (PSS), after " + job + " receipts", "%.0f MB", server.pssMb());
                }
            }
            server.awaitIdle();
            Duration before = server.cpuTime();
            Thread.sleep(IDLE.toMillis());
            report(
                    "CPU when idle",
                    "%.2f%% of a core",
                    100.0 * server.cpuTime().minus(before).toMillis() / IDLE.toMillis());
        }
    }

    private void scale() throws Exception {
        try (Sink sink = new Sink();
                Server server = server(List.of(sink.uri()))) {
            server.awaitIdle();
            tenTimes("PDF of 10 and 100 pages", server, sink, Documents.pages(10), Documents.pages(100));
            for (int count : new int[] {1, 3, 8, 32}) {
                byte[] document = Documents.longReceipt(count);
                double millis = medianOf(5, () -> server.firstDotMillis(sink, document));
                double metres = count * Documents.RECEIPT_MM / 1000.0;
                report("Receipt of " + metres + " m", "%.0f ms; %.0f ms a metre", millis, millis / metres);
            }
            tenTimes("Photo of 4.8 and 48 megapixels", server, sink, Documents.photo(4.8), Documents.photo(48));
        }
        double few = manyPrintersMillis(5);
        double many = manyPrintersMillis(50);
        report("4 receipts each on 5 and 50 printers", "%.0f and %.0f ms, %.1f times", few, many, many / few);
    }

    private void tenTimes(String figure, Server server, Sink sink, byte[] usual, byte[] large) throws Exception {
        double small = medianOf(3, () -> server.firstDotMillis(sink, usual));
        double big = server.firstDotMillis(sink, large);
        report(figure, "%.0f and %.0f ms, %.1f times", small, big, big / small);
    }

    private double manyPrintersMillis(int count) throws Exception {
        List<Sink> sinks = sinks(count);
        try (Server server = server(sinks.stream().map(Sink::uri).toList())) {
            server.awaitIdle();
            medianOf(10, () -> server.firstDotMillis(sinks.get(0), receipt));
            long began = System.nanoTime();
            for (int job = 0; job < 4 * count; job++) {
                server.print(job % count, receipt);
            }
            for (int job = 0; job < 4 * count; job++) {
                sinks.get(job % count).next();
            }
            return (System.nanoTime() - began) / 1e6;
        }
    }

    /** Each job is a note with its own number, so a lost or doubled one shows in the checksums. */
    private void load() throws Exception {
        List<Sink> sinks = sinks(10);
        ExecutorService clients = Executors.newFixedThreadPool(100);
        try (Server server = server(sinks.stream().map(Sink::uri).toList())) {
            server.awaitIdle();
            double empty = medianOf(2 * ROUNDS, () -> server.firstDotMillis(sinks.get(0), receipt));
            for (int round = 0; round < 2; round++) {
                long began = System.nanoTime();
                List<Callable<Boolean>> jobs = IntStream.range(0, 5000)
                        .<Callable<Boolean>>mapToObj(job -> () -> server.print(job % 10, Documents.note(job)))
                        .toList();
                int refused = 0;
                for (Future<Boolean> accepted : clients.invokeAll(jobs)) {
                    refused += accepted.get() ? 0 : 1;
                }
                Set<Long> different = new HashSet<>();
                for (int job = 0; job < 5000 - refused; job++) {
                    different.add(sinks.get(job % 10).next().checksum());
                }
                double seconds = (System.nanoTime() - began) / 1e9;
                Thread.sleep(1000);
                int extra =
                        sinks.stream().mapToInt(sink -> sink.receipts.size()).sum();
                report(
                        "100 clients, 5,000 jobs, 10 printers",
                        "%d refused, %d different receipts, %d more, in %.0f s",
                        refused,
                        different.size(),
                        extra,
                        seconds);
            }
            double full = medianOf(ROUNDS, () -> server.firstDotMillis(sinks.get(0), receipt));
            report("First dot with no history and with 10,000 jobs", "%.1f and %.1f ms", empty, full);
            report(
                    "Search of 10,000 jobs, for words that many hold and that none holds",
                    "%.0f and %.0f ms",
                    medianOf(ROUNDS, () -> server.searchMillis("order")),
                    medianOf(ROUNDS, () -> server.searchMillis("cold goulash")));
        } finally {
            clients.shutdown();
        }
    }

    private Server server(List<String> printers) throws IOException {
        return new Server(work, printers);
    }

    private static List<Sink> sinks(int count) throws IOException {
        List<Sink> sinks = new ArrayList<>();
        while (sinks.size() < count) {
            sinks.add(new Sink());
        }
        return sinks;
    }
}
