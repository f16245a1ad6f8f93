package rollcast.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code rollcast serve} from the built jar, on a free loopback port. */
public final class ServerProcess implements AutoCloseable {
    private static final Pattern READY = Pattern.compile("ready at http://127.0.0.1:(\\d+)/[\\s\\S]* test-page .*\\n");

    private final Process process;
    private final Path log;
    private final int port;

    public ServerProcess(Path state, String... arguments) throws IOException {
        this(state, Map.of(), arguments);
    }

    public ServerProcess(Path state, Map<String, String> environment, String... arguments) throws IOException {
        this(List.of(), state, environment, arguments);
    }

    /** {@code wrapper} is a command that ends by running its further arguments in its own place. */
    public ServerProcess(List<String> wrapper, Path state, Map<String, String> environment, String... arguments)
            throws IOException {
        List<String> command = command("serve", "--listen", "127.0.0.1", "--port", "0", "--state", state.toString());
        command.addAll(List.of(arguments));
        command.addAll(0, wrapper);
        log = Files.createTempFile("rollcast-serve", ".log");
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().putAll(environment);
        process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        try {
            Wait.patiently()
                    .until(() -> !process.isAlive() || READY.matcher(output()).find());
            Matcher ready = READY.matcher(output());
            assertThat(ready.find()).as(output()).isTrue();
            port = Integer.parseInt(ready.group(1));
        } catch (RuntimeException | AssertionError neverReady) {
            process.destroyForcibly();
            throw neverReady;
        }
    }

    /** The command line that runs the jar. */
    public static List<String> command(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Xmx128m",
                "-jar",
                Path.of("target/rollcast.jar").toAbsolutePath().toString()));
        command.addAll(List.of(arguments));
        return command;
    }

    public long pid() {
        return process.pid();
    }

    public int port() {
        return port;
    }

    public IppClient client(String printer) {
        return IppClient.of(port, printer);
    }

    public String output() throws IOException {
        return Files.readString(log);
    }

    public List<ProcessHandle> children() {
        return process.children().toList();
    }

    /** {@code kill -9}. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** SIGTERM. */
    @Override
    public void close() throws IOException {
        process.destroy();
        Wait.patiently().until(() -> !process.isAlive());
        Files.deleteIfExists(log);
    }
}
