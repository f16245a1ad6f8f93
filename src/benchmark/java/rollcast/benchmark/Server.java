package rollcast.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.hp.jipp.encoding.IppOutputStream;
import com.hp.jipp.encoding.IppPacket;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** {@code ./rollcast serve} with the launcher's own flags. Its printers are called p0, p1 and so on. */
final class Server implements AutoCloseable {
    private static final Duration IDLE_SPAN = Duration.ofMillis(500);
    private static final Duration IDLE_CPU = Duration.ofMillis(20);

    final Path state;
    final double startMillis;
    private final Process process;
    private final URI url;

    Server(Path work, List<String> printers) throws IOException {
        state = Files.createTempDirectory(work, "state");
        Files.writeString(Files.createDirectories(state.resolve("profiles")).resolve("sink.profile"), Sink.PROFILE);
        List<String> command =
                new ArrayList<>(List.of("./rollcast", "serve", "--listen=127.0.0.1", "--port=0", "--state=" + state));
        for (int i = 0; i < printers.size(); i++) {
            command.add("--printer=p" + i + "=" + printers.get(i));
        }
        long began = System.nanoTime();
        process = new ProcessBuilder(command)
                .redirectError(Path.of(state + ".log").toFile())
                .start();
        String ready = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8)).readLine();
        if (ready == null) {
            throw new IOException("The server did not start; see " + state + ".log");
        }
        startMillis = (System.nanoTime() - began) / 1e6;
        url = URI.create(ready.substring(ready.indexOf("http://")));
    }

    /** From before the connection is opened, until the printer has the first command that inks the paper. */
    double firstDotMillis(Sink sink, byte[] document) throws IOException, InterruptedException {
        byte[] request = printJob(0, document);
        long began = System.nanoTime();
        if (!isIppSuccess(exchange(request))) {
            throw new IOException("A job was refused");
        }
        return (sink.next().firstDotNanos() - began) / 1e6;
    }

    /** Sends a Print-Job, and says whether it was accepted. */
    boolean print(int printer, byte[] document) throws IOException {
        return isIppSuccess(exchange(printJob(printer, document)));
    }

    /** Prints on the first printer by the HTTP API. */
    void post(String mediaType, byte[] document) throws IOException {
        String answer = exchange(request("/api/v1/printers/p0/jobs", mediaType, document));
        if (!answer.startsWith("HTTP/1.1 201")) {
            throw new IOException(answer);
        }
    }

    /** How long the admin waits for a page of 50 jobs that hold the words, or for none. */
    double searchMillis(String words) throws IOException {
        String request = "GET /api/v1/jobs?q=" + URLEncoder.encode(words, UTF_8) + " HTTP/1.1\r\nHost: "
                + url.getAuthority() + "\r\nConnection: close\r\nAuthorization: Bearer "
                + Files.readString(state.resolve("token")).strip() + "\r\n\r\n";
        long began = System.nanoTime();
        String answer = exchange(request.getBytes(ISO_8859_1));
        if (!answer.startsWith("HTTP/1.1 200")) {
            throw new IOException(answer);
        }
        return (System.nanoTime() - began) / 1e6;
    }

    private byte[] printJob(int printer, byte[] document) throws IOException {
        String path = "/ipp/print/p" + printer;
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        new IppOutputStream(body).write(IppPacket.printJob(url.resolve(path)).build());
        body.writeBytes(document);
        return request(path, "application/ipp", body.toByteArray());
    }

    private byte[] request(String path, String mediaType, byte[] body) {
        ByteArrayOutputStream request = new ByteArrayOutputStream();
        request.writeBytes(
                ("POST " + path + " HTTP/1.1\r\nHost: " + url.getAuthority() + "\r\nConnection: close\r\nContent-Type: "
                                + mediaType + "\r\nContent-Length: " + body.length + "\r\n\r\n")
                        .getBytes(ISO_8859_1));
        request.writeBytes(body);
        return request.toByteArray();
    }

    /** Each job has a connection of its own, as it has when jobs are minutes apart. */
    private String exchange(byte[] request) throws IOException {
        try (Socket socket = new Socket(url.getHost(), url.getPort())) {
            socket.setTcpNoDelay(true);
            socket.getOutputStream().write(request);
            return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
        }
    }

    /** The status follows the two bytes of the version (RFC 8010, 3.1.1). */
    private static boolean isIppSuccess(String answer) {
        return answer.startsWith("HTTP/1.1 200") && answer.startsWith("\0\0", answer.indexOf("\r\n\r\n") + 6);
    }

    /** Waits out the warm-up, and gives the processor time that was used until then. */
    Duration awaitIdle() throws InterruptedException {
        Duration used = cpuTime();
        Duration before;
        do {
            before = used;
            Thread.sleep(IDLE_SPAN.toMillis());
            used = cpuTime();
        } while (used.minus(before).compareTo(IDLE_CPU) > 0);
        return used;
    }

    /** Of the server and its workers together. */
    double pssMb() throws IOException {
        long kilobytes = 0;
        for (ProcessHandle each : processes()) {
            for (String line : Files.readAllLines(Path.of("/proc/" + each.pid() + "/smaps_rollup"))) {
                kilobytes += line.startsWith("Pss:") ? Long.parseLong(line.replaceAll("\\D", "")) : 0;
            }
        }
        return kilobytes / 1024.0;
    }

    Duration cpuTime() {
        return processes().stream()
                .flatMap(each -> each.info().totalCpuDuration().stream())
                .reduce(Duration.ZERO, Duration::plus);
    }

    private List<ProcessHandle> processes() {
        return Stream.concat(Stream.of(process.toHandle()), process.children()).toList();
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
