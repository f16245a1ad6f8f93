package rollcast.limits;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.emulator.Event;
import rollcast.server.PrintServer;
import rollcast.testing.ApiClient;
import rollcast.testing.ApiClient.Reply;
import rollcast.testing.Bench;
import rollcast.testing.ServerProcess;
import rollcast.testing.Servers;
import rollcast.testing.Slips;
import rollcast.testing.Tools;
import rollcast.testing.Wait;

class StateFolderIT {
    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void aFullDiskRefusesNewJobsAndLosesNone(@TempDir Path state) throws Exception {
        try (Bench bench = new Bench("socket generic-80");
                ServerProcess server = onSmallDisk(state, bench)) {
            Path filler = Path.of("/proc/" + server.pid() + "/root" + state, "filler");
            bench.printer.injectAfterRows(450, Event.PAPER_OUT);
            List<Integer> jobs = List.of(bench.print(1, 2), bench.print(3), bench.print(4));
            bench.awaitReason("media-empty");

            fill(filler);
            assertRefusesJobs(server, bench);
            bench.printer.inject(Event.LOAD);
            Wait.patiently().until(() -> bench.client.printer().toString().contains("disk may be full"));
            Files.delete(filler);

            jobs.forEach(bench.client::completed);
            bench.client.completed(bench.print(5));
            List<String> paper = bench.paper();
            assertThat(paper).startsWith("1").endsWith("2", "3", "4", "5");
            for (List<String> betweenBands : split(paper)) {
                assertThat(betweenBands).as(paper.toString()).doesNotHaveDuplicates();
            }
        }
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void theReserveLetsTheQueuePrint(@TempDir Path state) throws Exception {
        try (Bench bench = new Bench("socket generic-80");
                ServerProcess server = onSmallDisk(state, bench)) {
            bench.printer.inject(Event.PAPER_OUT);
            bench.awaitReason("media-empty");
            List<Integer> jobs = List.of(bench.print(1), bench.print(2));

            Files.write(Path.of("/proc/" + server.pid() + "/root" + state, "filler"), new byte[9 << 20]);
            assertRefusesJobs(server, bench);
            bench.printer.inject(Event.LOAD);

            jobs.forEach(bench.client::completed);
            assertThat(bench.paper()).containsExactly("1", "2");
        }
    }

    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void aSecondServerIsRefused(@TempDir Path state) throws IOException {
        try (PrintServer first = Servers.start(state)) {
            assertRefused(state, "another Rollcast server is using");
            assertThat(ApiClient.admin(first.port(), state).get("jobs").status())
                    .isEqualTo(200);
            assertThat(state.resolve("server-url")).content().contains(":" + first.port());
        }
    }

    @Execution(ExecutionMode.CONCURRENT)
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNewerFolderIsRefusedUntouched(boolean crashed, @TempDir Path live, @TempDir Path state) throws Exception {
        try (Connection newer = DriverManager.getConnection("jdbc:sqlite:" + live.resolve("rollcast.db"));
                Statement sql = newer.createStatement()) {
            sql.executeUpdate("PRAGMA journal_mode = WAL; CREATE TABLE future (a); PRAGMA user_version = 999");
            if (crashed) {
                Files.copy(live.resolve("rollcast.db-wal"), state.resolve("rollcast.db-wal"));
            } else {
                sql.executeUpdate("PRAGMA wal_checkpoint(TRUNCATE)");
            }
            Files.copy(live.resolve("rollcast.db"), state.resolve("rollcast.db"));
        }
        Map<Path, String> before = contents(state);

        assertRefused(state, "newer Rollcast (format 999");

        assertThat(contents(state)).isEqualTo(before);
    }

    private static ServerProcess onSmallDisk(Path state, Bench bench) throws IOException {
        ServerProcess server = new ServerProcess(
                Tools.onSmallDisk(state),
                state,
                Map.of(),
                "--no-dnssd",
                "-o",
                "disk-reserve-mb=8",
                "--printer",
                bench.name + "=" + bench.uri);
        bench.client = server.client(bench.name);
        return server;
    }

    private static void fill(Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            assertThatThrownBy(() -> out.write(new byte[17 << 20])).isInstanceOf(IOException.class);
        }
    }

    private static void assertRefusesJobs(ServerProcess server, Bench bench) {
        Reply reply = ApiClient.anyone(server.port())
                .post("printers/" + bench.name + "/jobs", Slips.document(bench.profile, 9));
        assertThat(reply.status()).isEqualTo(503);
        assertThat(reply.field("detail")).contains("disk is full");
    }

    private static List<List<String>> split(List<String> paper) {
        return Stream.of(String.join(" ", paper).split("REPRINT", -1))
                .map(part -> List.of(part.strip().split(" ", -1)))
                .toList();
    }

    private static void assertRefused(Path state, String why) {
        Tools.Result result = Tools.attempt(
                ServerProcess.command("serve", "--listen", "127.0.0.1", "--port", "0", "--state", state.toString())
                        .toArray());
        assertThat(result.exit()).isNotZero();
        assertThat(result.output()).contains(why);
    }

    private static Map<Path, String> contents(Path folder) throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                contents.put(file, Files.readString(file, ISO_8859_1));
            }
        }
        return contents;
    }
}
