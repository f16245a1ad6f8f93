package rollcast.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hp.jipp.encoding.IppInputStream;
import com.hp.jipp.encoding.IppOutputStream;
import com.hp.jipp.encoding.IppPacket;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** {@code ./rollcast serve} with the launcher's own flags. Its printers are called p0, p1 and so on. */
final class Server implements AutoCloseable {
    final Path state;
    final double startMillis;
    private final Process process;
    private final String url;

    Server(Path state, List<String> printers) throws IOException {
        this.state = state;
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
        url = ready.substring(ready.indexOf("http://"));
    }

    /** Sends a Print-Job, and says whether it was accepted. */
    boolean print(int printer, byte[] document) throws IOException {
        URI uri = URI.create(url + "ipp/print/p" + printer);
        HttpURLConnection http = (HttpURLConnection) uri.toURL().openConnection();
        http.setDoOutput(true);
        http.setRequestProperty("Content-Type", "application/ipp");
        try (IppOutputStream out = new IppOutputStream(http.getOutputStream())) {
            out.write(IppPacket.printJob(uri).build());
            out.write(document);
        }
        try (IppInputStream in = new IppInputStream(http.getInputStream())) {
            return in.readPacket().getCode() == 0;
        }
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
