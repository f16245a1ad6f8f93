package rollcast.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.testing.Wait.patiently;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.testing.ApiClient;
import rollcast.testing.Bench;
import rollcast.testing.ServerProcess;
import rollcast.testing.Tools;

/** The server as a process on somebody's machine. */
class HostsIT {
    @TempDir
    Path folder;

    @Test
    void nativeLibrariesAreLoadedFromAPrivateFolderAndTheLogCannotBeSteered() throws Exception {
        Path state = folder.resolve("state");
        Path shared = Files.createDirectory(folder.resolve("tmp"));
        try (Bench bench = new Bench("serial generic-80");
                ServerProcess server =
                        new ServerProcess(state, temporaryFolder(shared), "--printer", "till=" + bench.uri)) {
            ApiClient admin = ApiClient.admin(server.port(), state);
            admin.get("devices");
            admin.post("printers/till/jobs?wait=true&name=a%E2%80%AEb%0Ac%E2%81%A6d", "Soup".getBytes(UTF_8));

            List<String> mapped = Files.readAllLines(Path.of("/proc/" + server.pid() + "/maps"));
            for (String library : List.of("sqlitejdbc", "libjSerialComm", "libusb4java")) {
                assertThat(mapped)
                        .filteredOn(line -> line.contains(library))
                        .isNotEmpty()
                        .allMatch(line -> line.contains(state.resolve("native").toString()));
            }
            assertThat(Files.getPosixFilePermissions(state.resolve("native")))
                    .isEqualTo(PosixFilePermissions.fromString("rwx------"));
            assertThat(shared).isEmptyDirectory();
            assertThat(server.output()).contains("\"a?b?c?d\"");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tmp", "state"})
    void theServerStartsThoughNothingMayRunFrom(String noexec) throws IOException {
        Path state = Files.createDirectory(folder.resolve("state"));
        Path shared = Files.createDirectory(folder.resolve("tmp"));
        List<String> mount = List.of(
                Tools.require("unshare"),
                "--map-root-user",
                "--mount",
                "sh",
                "-c",
                "mount -t tmpfs -o noexec tmpfs \"$0\" && exec \"$@\"",
                folder.resolve(noexec).toString());
        if (Tools.attempt(mount.toArray()).exit() != 0) {
            Tools.skip("user namespaces are not allowed");
        }

        try (ServerProcess server = new ServerProcess(mount, state, temporaryFolder(shared))) {
            assertThat(ApiClient.anyone(server.port()).get("/healthz").status()).isEqualTo(200);
        }
    }

    /** The entries appear in this order as the server starts. */
    @ParameterizedTest
    @ValueSource(strings = {"native", "rollcast.db", "printouts"})
    void aSignalDuringTheStartEndsItQuietly(String entry) throws Exception {
        Path state = folder.resolve("state");
        Path log = folder.resolve("log");
        Process server = new ProcessBuilder(ServerProcess.command(
                        "serve", "--listen", "127.0.0.1", "--port", "0", "--state", state.toString()))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            patiently().until(() -> Files.exists(state.resolve(entry)));
            server.destroy();

            assertThat(server.waitFor()).isEqualTo(143);
            assertThat(log).content().doesNotContain("Exception", "ERROR", "rollcast:");
            assertThat(state.resolve("server-url")).doesNotExist();
        } finally {
            server.destroyForcibly();
        }
    }

    private static Map<String, String> temporaryFolder(Path folder) {
        return Map.of("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + folder);
    }
}
