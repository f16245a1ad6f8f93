package rollcast.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A real cupsd that keeps everything in a folder of its own, and listens only on a socket in that folder. */
public final class PrivateCups implements AutoCloseable {
    // The socket's folder keeps other users out, so the policy asks for no password.
    private static final String CUPSD_CONF = """
            Listen %s
            ServerName localhost
            Browsing No
            DefaultShared No
            WebInterface No
            LogLevel debug
            MaxLogSize 0
            <Policy default>
              <Limit All>
                Order deny,allow
              </Limit>
            </Policy>
            """;
    private static final String FILES_CONF = """
            ServerRoot %1$s/etc
            ServerKeychain %1$s/etc/ssl
            RequestRoot %1$s/spool
            TempDir %1$s/spool/tmp
            CacheDir %1$s/cache
            StateDir %1$s/state
            ErrorLog %1$s/log
            AccessLog %1$s/access
            PageLog %1$s/pages
            Printcap %1$s/printcap
            """;

    private final Path root;
    private final Process cupsd;

    public PrivateCups() throws IOException {
        String program = Tools.require("cupsd");
        Tools.require("lpadmin");
        root = Files.createTempDirectory("cups");
        // A cupsd that root starts runs its filters as the user lp.
        Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwxr-xr-x"));
        for (String folder : List.of("etc/ssl", "spool/tmp", "cache", "state", "home")) {
            Files.createDirectories(root.resolve(folder));
        }
        Files.setPosixFilePermissions(socket().getParent(), PosixFilePermissions.fromString("rwx------"));
        Path conf = Files.writeString(root.resolve("etc/cupsd.conf"), CUPSD_CONF.formatted(socket()));
        Path files = Files.writeString(root.resolve("etc/cups-files.conf"), FILES_CONF.formatted(root));
        // With no community, backends ask the printer's host nothing over SNMP.
        Files.writeString(root.resolve("etc/snmp.conf"), "Community\n");
        cupsd = command(program, "-f", "-c", conf, "-s", files)
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(root.resolve("log").toFile()))
                .start();
        try {
            Wait.patiently().until(() -> !cupsd.isAlive() || Files.exists(socket()));
            assertThat(cupsd.isAlive()).as(this::log).isTrue();
        } catch (AssertionError | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Adds a queue that is ready to print. {@code driver} is {@code -m everywhere}, or {@code -P} and a PPD. */
    public void addQueue(String name, Object deviceUri, Object... driver) {
        run(
                "lpadmin",
                Stream.concat(Stream.of("-p", name, "-E", "-v", deviceUri), Arrays.stream(driver))
                        .toArray());
        // cupsd makes a driverless PPD after it has answered lpadmin, and loads it later still.
        Wait.patiently()
                .untilAsserted(() -> assertThat(run("lpoptions", "-p", name))
                        .as(this::log)
                        .contains("printer-make-and-model=")
                        .doesNotContain("Raw Printer"));
    }

    /** Runs a client such as lp or lpstat against this cupsd. It must succeed. */
    public String run(String client, Object... arguments) {
        Tools.Result result = Tools.attempt(command(Tools.require(client), arguments));
        assertThat(result.exit())
                .as(() -> client + ": " + result.output() + log())
                .isZero();
        return result.output();
    }

    /** Starts a program that is to print through this cupsd. What it writes goes to the log. */
    public Process start(String program, Object... arguments) throws IOException {
        ProcessBuilder command = command(Tools.require(program), arguments);
        command.environment().put("PATH", System.getenv("PATH"));
        command.environment().put("TMPDIR", root.resolve("home").toString());
        return command.redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(root.resolve("log").toFile()))
                .start();
    }

    public void awaitEmpty(String queue) {
        Wait.patiently()
                .untilAsserted(() ->
                        assertThat(run("lpstat", "-o", queue)).as(this::log).isEmpty());
    }

    /** The end of cupsd's log, which has what filters and backends said. */
    public String log() {
        try {
            String log = new String(Files.readAllBytes(root.resolve("log")), UTF_8);
            List<String> lines = log.lines()
                    .filter(line -> !line.startsWith("D") || line.contains("[Job "))
                    .toList();
            return String.join("\n", lines.subList(Math.max(0, lines.size() - 100), lines.size()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        List<ProcessHandle> children = cupsd.descendants().toList();
        cupsd.destroyForcibly().onExit().join();
        children.forEach(ProcessHandle::destroyForcibly);
        try (Stream<Path> tree = Files.walk(root)) {
            for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        }
    }

    /** What CUPS_SERVER must name. */
    public Path socket() {
        return root.resolve("home/socket");
    }

    private ProcessBuilder command(String program, Object... arguments) {
        ProcessBuilder command = new ProcessBuilder(program);
        Arrays.stream(arguments).map(String::valueOf).forEach(command.command()::add);
        command.environment().clear();
        command.environment()
                .putAll(Map.of(
                        "LC_ALL", "C",
                        "HOME", root.resolve("home").toString(),
                        "CUPS_SERVER", socket().toString(),
                        "CUPS_SERVERROOT", root.resolve("etc").toString(),
                        // Keeps cupsd from telling the machine's colord about its queues.
                        "DBUS_SYSTEM_BUS_ADDRESS", "unix:path=" + root.resolve("no-bus")));
        return command;
    }
}
