package rollcast.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.model.Types;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import rollcast.cli.Typist;
import rollcast.server.PrintServer;
import rollcast.testing.ApiClient;
import rollcast.testing.Bench;
import rollcast.testing.Servers;

@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class BackupTest {
    final Typist typist = new Typist(URI.create("http://127.0.0.1:1/"));

    @TempDir
    Path folder;

    @Test
    void aRunningServerIsSavedAndComesBackElsewhere() throws Exception {
        Path state = folder.resolve("state");
        Path other = folder.resolve("other");
        String file = folder.resolve("shop.zip").toString();
        Files.writeString(
                Files.createDirectories(state.resolve("profiles")).resolve("mine.profile"),
                "[mine]\nlike = generic-58\n");
        try (Bench bench = new Bench("socket generic-80")) {
            try (PrintServer server = Servers.start(state, "door=virtual:?profile=mine")) {
                bench.plugInto(server);
                bench.client.completed(bench.print(1));
                server.printers().setPaused(server.service().printer(bench.name), true);
                bench.print(2);
                bench.print(3, Types.jobHoldUntil.of("indefinite"));
                server.access().credentials().setPassword("a long password");

                assertThat(typist.run("backup", file, "--state=" + state).ok())
                        .contains("2 printers and 2 waiting jobs");
                assertThat(typist.run("restore", file, "--state=" + state).failed(1))
                        .contains("another Rollcast server is using");
                assertThat(server.service().problemViews()).isEmpty();
            }
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(Path.of(file))))
                    .isEqualTo("rw-------");

            typist.run("restore", file, "--state=" + other).ok();
            try (PrintServer server = Servers.start(other)) {
                ApiClient admin = ApiClient.admin(server.port(), state);
                assertThat(admin.get("problems").text()).isEqualTo("[]");
                assertThat(admin.get("printers/door").field("dots")).isEqualTo("384");
                assertThat(admin.get("jobs/1/preview").status()).isEqualTo(200);
                assertThat(ApiClient.anyone(server.port())
                                .send("POST", "session", "{'password':'a long password'}")
                                .status())
                        .isEqualTo(200);
                admin.send("POST", "printers/" + bench.name + "/resume", "");
                admin.send("POST", "jobs/3/release", "");
                admin.get("jobs/3?wait=true&timeout=200");
                assertThat(bench.paper()).containsExactly("1", "REPRINT", "2", "3");
                admin.post("printers/door/jobs", new byte[] {'h', 'i'});
            }
        }

        assertThat(typist.run("restore", file, "--state=" + other).ok())
                .contains("is kept in " + other.resolve("replaced"));
        try (PrintServer server = Servers.start(other)) {
            assertThat(ApiClient.anyone(server.port())
                            .post("printers/door/jobs", new byte[] {'h', 'i'})
                            .field("id"))
                    .isEqualTo("5");
        }
    }

    @Test
    void aBrokenFileChangesNothing() throws Exception {
        Path state = folder.resolve("state");
        Path file = folder.resolve("shop.zip");
        Servers.start(state, "till=virtual:").close();
        typist.run("backup", file.toString(), "--state=" + state).ok();
        byte[] whole = Files.readAllBytes(file);
        byte[] flipped = whole.clone();
        flipped[200] ^= 1;
        byte[] database = Files.readAllBytes(state.resolve("rollcast.db"));
        byte[] newer = database.clone();
        newer[63] = 99;
        Map<Path, String> before = contents(state);

        for (byte[] broken : List.of(
                new byte[0],
                "a note".getBytes(UTF_8),
                Arrays.copyOf(whole, whole.length / 2),
                flipped,
                zip(Map.of("token", new byte[1])),
                zip(Map.of("rollcast.db", new byte[0])),
                zip(Map.of("rollcast.db", Arrays.copyOf(database, database.length / 2))),
                zip(Map.of("rollcast.db", newer)),
                zip(Map.of("rollcast.db", database, "documents/../../outside", new byte[1])))) {
            Files.write(file, broken);
            assertThat(typist.run("restore", file.toString(), "--state=" + state)
                            .failed(1))
                    .containsAnyOf("is damaged", "newer Rollcast");
            assertThat(contents(state)).isEqualTo(before);
        }
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("state", "shop.zip");
    }

    @Test
    void mistakesAreNamed() {
        assertThat(typist.run("backup", folder.resolve("a.zip").toString(), "--state=" + folder.resolve("none"))
                        .failed(1))
                .contains("there is no database");
        assertThat(typist.run("backup", folder.resolve("a.zip").toString(), "--state=" + folder)
                        .failed(2))
                .contains("outside the state folder");
        assertThat(typist.run("restore", folder.resolve("a.zip").toString(), "--state=" + folder.resolve("new"))
                        .failed(1))
                .contains("no such file");
        assertThat(folder).isEmptyDirectory();
    }

    private static byte[] zip(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    private static Map<Path, String> contents(Path state) throws IOException {
        Map<Path, String> contents = new HashMap<>();
        try (Stream<Path> files = Files.walk(state)) {
            for (Path file : files.toList()) {
                contents.put(
                        file,
                        Files.isDirectory(file) ? "" : Integer.toString(Arrays.hashCode(Files.readAllBytes(file))));
            }
        }
        return contents;
    }
}
