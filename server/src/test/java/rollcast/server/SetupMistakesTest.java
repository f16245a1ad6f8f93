package rollcast.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.setting.Settings;
import rollcast.testing.ApiClient;
import rollcast.testing.Servers;

/** A mistake in the set-up is named at once, and stops only what it touches. */
class SetupMistakesTest {
    @TempDir
    Path state;

    @Test
    void aTypoStopsOnlyItsOwnProfileAndNoBuiltInOneStandsInForIt() throws IOException {
        Files.writeString(Files.createDirectory(state.resolve("profiles")).resolve("shop.profile"), """
                [generic-58]
                dost = 360
                [door]
                dots = 512
                """);

        try (PrintServer server = Servers.start(state, "door=virtual:?profile=door")) {
            assertThat(server.printers().named("door").orElseThrow().profile().dots())
                    .isEqualTo(512);
        }
        assertThatThrownBy(() -> Servers.start(state, "bar=virtual:?profile=generic-58"))
                .hasMessageContainingAll("shop.profile, line 2", "dost");
    }

    @Test
    void aPrinterCannotBeSetToMoreCopiesThanAJobMayHave() throws IOException {
        Servers.start(state, Settings.fromQuery("max-copies=500"), "till=virtual:?copies=500")
                .close();

        try (PrintServer server = Servers.start(state)) {
            ApiClient admin = ApiClient.admin(server.port(), state);
            assertThat(admin.send("PATCH", "printers/till", "{'settings':{'copies':100}}")
                            .field("detail"))
                    .contains("1 to 99", "max-copies");
            assertThat(admin.send("PATCH", "printers/till", "{'settings':{'copies':99}}")
                            .status())
                    .isEqualTo(200);
        }
    }
}
