package rollcast.spool;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.printer.Printer;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.testing.ApiClient;
import rollcast.testing.IppClient;
import rollcast.testing.Servers;

class IntakeTest {
    @TempDir
    Path state;

    @Test
    void aKeyBelongsToOneDocumentUntilItsJobIsAborted() throws Exception {
        try (PrintServer server = Servers.start(state)) {
            ApiClient till = ApiClient.anyone(server.port()).with("Idempotency-Key", "7");
            String path = "printers/virtual/jobs?wait=true&timeout=200&name=Secret";

            assertThat(till.send("POST", path, "%PDF-1.4 broken").field("state"))
                    .isEqualTo("aborted");
            ApiClient.Reply first = till.send("POST", path, "2 x soup");
            ApiClient.Reply other = till.send("POST", path, "3 x soup");

            assertThat(first.status()).isEqualTo(201);
            assertThat(other.status()).isEqualTo(422);
            assertThat(other.text()).doesNotContain("Secret", first.field("uuid"));
            assertThat(till.send("POST", path, "2 x soup").field("id")).isEqualTo(first.field("id"));
        }
    }

    @Test
    void aKeyShowsNobodyAnothersJob() throws Exception {
        try (PrintServer server = Servers.start(state)) {
            Ticket ticket = new Ticket("Secret", "till", "192.168.1.9", Settings.NONE).withKey("7");
            submit(server, "virtual", ticket);

            ApiClient.Reply stranger = ApiClient.anyone(server.port())
                    .with("Idempotency-Key", "7")
                    .send("POST", "printers/virtual/jobs", "soup");

            assertThat(stranger.status()).isEqualTo(422);
            assertThat(stranger.text()).doesNotContain("Secret", "192.168");
        }
    }

    @Test
    void aPrinterMayBeRenamedWhileADocumentComes() throws Exception {
        try (PrintServer server = Servers.start(state)) {
            Printer printer = server.printers().byDefault().orElseThrow();
            server.spool().onChange(job -> {
                if (server.printers().named("virtual").isPresent()) {
                    server.printers().update(printer, "front", printer.uri());
                }
            });

            assertThat(IppClient.of(server.port(), "virtual").print("soup".getBytes(US_ASCII)))
                    .isOne();
        }
    }

    @Test
    void aDeadPrinterLeavesPlacesForTheOthers() throws Exception {
        try (PrintServer server =
                Servers.start(state, Settings.fromQuery("max-queued-jobs=10"), "dead=virtual:", "till=virtual:")) {
            Ticket held = new Ticket("Order", "till", "localhost", Settings.NONE).withHold(true);
            for (int job = 0; job < 9; job++) {
                submit(server, "dead", held);
            }

            assertThatThrownBy(() -> submit(server, "dead", held)).hasMessageContaining("max-queued-jobs");
            assertThat(submit(server, "till", held).id()).isEqualTo(10);
        }
    }

    private static Job submit(PrintServer server, String printer, Ticket ticket) throws Exception {
        return server.spool()
                .intake()
                .submit(
                        server.printers().named(printer).orElseThrow(),
                        ticket,
                        new ByteArrayInputStream("soup".getBytes(US_ASCII)),
                        "text/plain");
    }
}
