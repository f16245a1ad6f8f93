package rollcast.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.testing.Wait.patiently;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.server.PrintServer;
import rollcast.testing.ApiClient;
import rollcast.testing.Servers;
import rollcast.testing.Tools;

/** Which server a command finds, and with what rights. */
@Tag("slow")
class ReachingTest {
    @TempDir
    Path state;

    @TempDir
    Path other;

    PrintServer server;
    Typist owner;
    Typist guest;

    @BeforeEach
    void start() throws IOException {
        server = Servers.start(state);
        owner = new Typist(server.url(), other, state);
        guest = new Typist(server.url(), other);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void aGuestSeesTheStatusAndIsToldHowToGetAToken() {
        assertThat(guest.run("status").ok()).startsWith("virtual: ");
        for (String words : List.of("jobs", "pause", "token", "set darkness=60", "remove virtual")) {
            assertThat(guest.run(words.split(" ", -1)).failed(1)).contains("needs a token", "rollcast token");
        }
    }

    @Test
    void aNamedTokenWorksUntilItIsRevoked() throws IOException {
        assertThat(owner.run("token").ok().strip())
                .isEqualTo(Files.readString(state.resolve("token")).strip());
        guest.environment.put("ROLLCAST_SERVER", server.url().toString());
        guest.environment.put(
                "ROLLCAST_TOKEN", owner.run("token", "create", "bar").ok());
        assertThat(guest.run("token", "list").ok()).contains("bar");
        owner.run("token", "revoke", "bar").ok();
        assertThat(guest.run("jobs").failed(1)).contains("revoked");
        guest.run("jobs", "--state", state.toString()).ok();
    }

    @Test
    void aFoldersTokenGoesOnlyToItsOwnServer(@TempDir Path second) throws IOException {
        owner.run("jobs", "--server", server.url().getRawAuthority()).ok();
        try (PrintServer stranger = Servers.start(second)) {
            assertThat(owner.run("jobs", "--server", stranger.url().toString()).failed(1))
                    .contains("needs a token");
        }
    }

    @Test
    void aKilledServersUrlIsNotBelieved() throws IOException {
        Files.writeString(other.resolve("server-url"), server.url().toString());
        Files.writeString(other.resolve("token"), "old");
        assertThat(guest.run("status", "--state", other.toString()).failed(1)).contains("No server is running");
        Files.createFile(other.resolve("lock"));
        assertThat(guest.run("status", "--state", other.toString()).failed(1)).contains("No server is running");
        owner.run("jobs").ok();
    }

    @Test
    void theSelfSignedCertificateCanBeTrusted() throws IOException {
        String url = "https://localhost:" + server.port();
        String pem = state.resolve("self-signed.pem").toString();
        assertThat(guest.run("status", "--server", url).failed(1)).contains("--ca FILE");
        assertThat(guest.run("status", "--server", url, "--ca", other.toString())
                        .failed(1))
                .contains(other + " is a folder");
        guest.environment.put("ROLLCAST_TOKEN", owner.run("token").ok());
        assertThat(guest.run("set", "darkness=60", "--server", url, "--ca", pem).ok())
                .contains("darkness=60");
        guest.run("status", "--server", "https://127.0.0.1:" + server.port(), "--ca", pem)
                .ok();

        String elsewhere = "https://127.0.0.2:" + server.port();
        Process relay = new ProcessBuilder(
                        Tools.require("socat"),
                        "TCP-LISTEN:" + server.port() + ",bind=127.0.0.2,fork",
                        "TCP:127.0.0.1:" + server.port())
                .start();
        try {
            patiently()
                    .until(() -> guest.run("status", "--server", elsewhere, "--ca", pem)
                            .failed(1)
                            .contains("another name"));
        } finally {
            relay.destroy();
        }
    }

    @Test
    void thePasswordIsSetWithOrWithoutAServer() throws IOException {
        assertThat(owner.pipe("short\n", "password").failed(2)).contains("8 characters");
        assertThat(owner.pipe(new ByteArrayInputStream("first sécret".getBytes(ISO_8859_1)), "password")
                        .failed(2))
                .contains("UTF-8");
        owner.pipe("\uFEFFfirst sécret\r\n", "password").ok();
        assertThat(signIn(server, "first sécret")).isEqualTo(200);

        server.close();
        owner.pipe("second secret\n", "password").ok();
        server = Servers.start(state);
        assertThat(signIn(server, "second secret")).isEqualTo(200);
    }

    @Test
    void withNoServerTheDoctorFindsATakenPortAndProfilesAreListed() {
        String port = Integer.toString(server.port());
        assertThat(guest.run("doctor", "--state", other.toString(), "--listen", "127.0.0.1", "--port", port)
                        .failed(1))
                .contains("No server is running", "Port " + port + " cannot be used");
        assertThat(guest.run("profiles", "--state", other.toString()).ok()).contains("generic-58");
    }

    @Test
    void multicastNeedsAnInterfaceWithARoute() {
        List<String> routes = List.of("Iface\tDestination", "eth0\t0001A8C0");
        assertThat(MulticastCheck.check(List.of("eth0"), routes).level()).isEqualTo(Finding.Level.OK);
        assertThat(MulticastCheck.check(List.of("eth1"), routes).message()).contains("no route through eth1");
        assertThat(MulticastCheck.check(List.of(), routes).message()).contains("No network");
    }

    private static int signIn(PrintServer server, String password) {
        return ApiClient.anyone(server.port())
                .send("POST", "/api/v1/session", "{\"password\":\"" + password + "\"}")
                .status();
    }
}
