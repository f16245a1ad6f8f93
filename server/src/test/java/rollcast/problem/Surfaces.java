package rollcast.problem;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rollcast.cli.Typist;
import rollcast.testing.ApiClient;
import rollcast.testing.Receiver;
import rollcast.testing.Wait;

/** Every place that shows the list of problems. */
record Surfaces(ApiClient admin, Receiver receiver, String token) {
    /** Waits for the problem, finds it everywhere, and gives its message. */
    String assertShown(String code, String printer) {
        return assertShown(code, printer, null);
    }

    /** The notice is given where it is not in English. */
    String assertShown(String code, String printer, String notice) {
        JsonNode problem =
                Wait.patiently().until(() -> find(code), Optional::isPresent).orElseThrow();
        String message = problem.path("message").asText();
        assertThat(problem.path("printer").textValue()).as(code).isEqualTo(printer);
        String onPage = "data-code=\"" + code + "\"";
        String name = printer == null ? "till" : printer;
        assertThat(admin.get("/").text()).contains(onPage);
        assertThat(ApiClient.anyone(admin.port()).get("/printers/" + name).text())
                .contains(onPage);
        assertThat(admin.get("/metrics").text()).contains("rollcast_problem{code=\"" + code + "\"");
        assertThat(List.of(run("status"), run("doctor"), run("set", name)))
                .allMatch(out -> out.contains(message), code);
        if (!problem.path("severity").asText().equals("setup")) {
            assertThat(admin.get("/healthz").field("detail")).contains(message);
        }
        if (problem.path("severity").asText().equals("blocking")) {
            assertThat(admin.get("printers/" + name).field("state")).isIn("stopped", "paused");
        }
        // That the notices fail is the one problem that they cannot tell.
        if (!code.equals("notices-undelivered")) {
            receiver.await(notice == null ? message : notice);
        }
        return message;
    }

    void assertGone(String code, String message) {
        Wait.patiently().until(() -> find(code).isEmpty());
        assertThat(List.of(admin.get("/").text(), admin.get("/metrics").text()))
                .noneMatch(text -> text.contains("code=\"" + code + "\""));
        assertThat(List.of(
                        run("status"),
                        run("doctor"),
                        run("set", "till"),
                        admin.get("/healthz").text()))
                .noneMatch(out -> out.contains(message));
    }

    void assertSolved(String code, String message) {
        assertGone(code, message);
        receiver.await("This problem has gone: " + message);
    }

    String run(String... words) {
        URI server = URI.create("http://127.0.0.1:" + admin.port() + "/");
        return new Typist(server)
                .run(Stream.concat(Stream.of(words), Stream.of("--server=" + server, "--token=" + token))
                        .toArray(String[]::new))
                .out();
    }

    private Optional<JsonNode> find(String code) {
        List<JsonNode> all = new ArrayList<>();
        ApiClient.anyone(admin.port()).get("problems").json().forEach(all::add);
        return all.stream()
                .filter(problem -> problem.path("code").asText().equals(code))
                .findFirst();
    }

    static Surfaces of(int port, Path state, Receiver receiver) throws IOException {
        return new Surfaces(
                ApiClient.admin(port, state),
                receiver,
                Files.readString(state.resolve("token")).strip());
    }
}
