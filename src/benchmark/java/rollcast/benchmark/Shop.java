package rollcast.benchmark;

import static rollcast.benchmark.Figures.compare;
import static rollcast.benchmark.Figures.median;
import static rollcast.benchmark.Figures.quantile;
import static rollcast.benchmark.Figures.report;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What a shop sees: a server that has had few jobs since its start, no two of them alike. */
final class Shop {
    private static final int JOBS = 25;
    private static final int FIRST_COUNTED = 11;
    private static final int STARTS = 3;

    /** Between two receipts, so that one job's last sync is not counted in the next. */
    private static final int PAUSE_MILLIS = 40;

    /** Longer than the worker waits before it gives its memory back. */
    private static final int REST_MILLIS = 6000;

    private record Timing(Sale sale, double millis, double baselineMillis) {}

    private interface Till {
        void send(Server server, int rawPort, Sale sale) throws IOException;
    }

    private final Path work;
    private final List<Sale> sales =
            IntStream.rangeClosed(1, JOBS).mapToObj(Sale::numbered).toList();

    Shop(Path work) {
        this.work = work;
    }

    void receipts() throws Exception {
        for (Sale sale : sales) {
            Producer.pdf(sale, work);
        }

        List<Timing> timings = new ArrayList<>();
        List<Timing> rested = new ArrayList<>();
        List<Double> megabytes = new ArrayList<>();
        for (int start = 0; start < STARTS; start++) {
            try (Sink sink = new Sink();
                    Server server = new Server(work, List.of(sink.uri()))) {
                server.awaitIdle();
                for (Sale sale : sales) {
                    timings.add(time(sale, server, sink));
                }
                Thread.sleep(REST_MILLIS);
                megabytes.add(server.pssMb());
                rested.add(time(Sale.numbered(JOBS + 1 + start), server, sink));
            }
        }
        Predicate<Timing> counted = timing -> timing.sale().number() >= FIRST_COUNTED;
        summarise("PDF receipts, jobs 11 to 25", timings, counted);
        for (Producer producer : Producer.values()) {
            summarise(
                    "  from " + producer.name().toLowerCase(Locale.ROOT),
                    timings,
                    counted.and(timing -> Producer.of(timing.sale()) == producer));
        }
        summarise("PDF receipts, jobs 1 to 10", timings, counted.negate());
        summarise("PDF receipts, job 26, after a rest", rested, timing -> true);
        report("Server and worker (PSS), at rest after job 25", "%.0f MB", median(megabytes));
    }

    private Timing time(Sale sale, Server server, Sink sink) throws Exception {
        Path pdf = Producer.pdf(sale, work);
        double baselineMillis = Commands.baselineMillis(pdf);
        return new Timing(sale, server.firstDotMillis(sink, Files.readAllBytes(pdf)), baselineMillis);
    }

    private static void summarise(String figure, List<Timing> all, Predicate<Timing> which) {
        List<Timing> timings = all.stream().filter(which).toList();
        compare(
                figure,
                median(timings.stream().map(Timing::millis).toList()),
                median(timings.stream().map(Timing::baselineMillis).toList()));
    }

    void tills() throws Exception {
        till("Raw port", (server, rawPort, sale) -> {
            try (Socket connection = new Socket(InetAddress.getLoopbackAddress(), rawPort)) {
                connection.getOutputStream().write(sale.escPos());
            }
        });
        try (Socket connection = new Socket()) {
            till("Raw port, on a connection that stays open", (server, rawPort, sale) -> {
                if (!connection.isConnected()) {
                    connection.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), rawPort));
                }
                connection.getOutputStream().write(sale.escPos());
            });
        }
        till("Raw, by the API", (server, rawPort, sale) -> server.post("application/vnd.epson-escpos", sale.escPos()));
        till(
                "ReceiptLine, by the API",
                (server, rawPort, sale) -> server.post("text/x-receiptline", sale.receiptLine()));
    }

    private void till(String figure, Till till) throws Exception {
        int rawPort;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            rawPort = free.getLocalPort();
        }
        List<Double> millis = new ArrayList<>();
        try (Sink sink = new Sink();
                Server server = new Server(work, List.of(sink.uri() + "&raw-port=" + rawPort))) {
            server.awaitIdle();
            for (Sale sale : sales) {
                Thread.sleep(PAUSE_MILLIS);
                long began = System.nanoTime();
                till.send(server, rawPort, sale);
                millis.add((sink.next().firstDotNanos() - began) / 1e6);
            }
        }
        List<Double> counted = millis.subList(FIRST_COUNTED - 1, JOBS);
        report(
                figure,
                "jobs 11 to 25 %.1f ms; nine in ten within %.1f ms; job 1 %.0f ms",
                median(counted),
                quantile(counted, 0.9),
                millis.get(0));
    }
}
