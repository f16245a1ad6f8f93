package rollcast.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A server on Debian's Java for ARM, under qemu-user, prints a PDF to a file. It must write what x86-64 writes. */
final class ArmScenario {
    private static final String X86_64 = "amd64";

    private ArmScenario() {}

    static void run(Bench bench, String architecture) throws Exception {
        Path expected = serveOneJob(bench, X86_64);
        Path actual = serveOneJob(bench, architecture);
        Check.that(Files.size(expected) > 0, "bytes in " + expected);
        Check.equal(Files.mismatch(actual, expected), -1L, "the first difference from " + expected);
    }

    private static Path serveOneJob(Bench bench, String architecture) throws Exception {
        Path printed = bench.folder.resolve(architecture + ".bin").toAbsolutePath();
        // Under qemu-user, a 32-bit program can list a folder only on a tmpfs.
        Path state = Files.createTempDirectory(Path.of("/dev/shm"), "rollcast");
        ProcessBuilder serve = Launcher.of(
                        "serve",
                        "--listen=127.0.0.1",
                        "--port=0",
                        "--no-dnssd",
                        "--state=" + state,
                        "-orender-seconds=" + Check.TIMEOUT.toSeconds(),
                        "--printer=till=file:" + printed,
                        "--printer=usb=usb://1209:0001",
                        "--printer=line=serial:/dev/null")
                .redirectErrorStream(true)
                .redirectOutput(bench.folder.resolve(architecture + ".log").toFile());
        if (!architecture.equals(X86_64)) {
            Path root = Path.of(architecture).toAbsolutePath();
            serve.environment().put("JAVA_HOME", root + "/java");
            serve.environment().put("PATH", root + "/tools:" + System.getenv("PATH"));
        }
        Process server = serve.start();
        try {
            Check.until("the server to start", () -> !server.isAlive() || Files.exists(state.resolve("server-url")));
            Check.that(server.isAlive(), "a server that runs; see " + bench.folder);
            print(state);
            checkNativeLibraries(state);
        } finally {
            server.destroy();
            server.waitFor();
            delete(state);
        }
        return printed;
    }

    private static void print(Path state) throws Exception {
        HttpRequest.Builder post =
                request(state, "/printers/till/jobs").POST(BodyPublishers.ofFile(Guest.SHARED.resolve("receipt.pdf")));
        String path = "/jobs/" + send(post).path("id") + "?wait=true";
        JsonNode job = Check.until(
                "the job to end",
                () -> send(request(state, path)),
                view -> view.path("ended").asBoolean());
        Check.equal(job.path("state").asText(), "completed", "the state of " + job);
    }

    /** Only a library that has loaded can find that there is no such USB device, or that /dev/null is no port. */
    private static void checkNativeLibraries(Path state) throws Exception {
        for (String printer : new String[] {"line", "usb"}) {
            JsonNode view = Check.until(
                    printer + " to stop",
                    () -> send(request(state, "/printers/" + printer)),
                    each -> each.path("state").asText().equals("stopped"));
            Check.that(!view.path("message").asText().contains("native library"), "a library that loads: " + view);
        }
    }

    private static HttpRequest.Builder request(Path state, String path) throws IOException {
        URI server = URI.create(Files.readString(state.resolve("server-url")).strip());
        return HttpRequest.newBuilder(server.resolve("/api/v1" + path))
                .header(
                        "Authorization",
                        "Bearer " + Files.readString(state.resolve("token")).strip());
    }

    private static JsonNode send(HttpRequest.Builder request) throws Exception {
        var response = HttpClient.newHttpClient().send(request.build(), BodyHandlers.ofString());
        Check.that(response.statusCode() < 300, "success, not " + response.body());
        return new ObjectMapper().readTree(response.body());
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
