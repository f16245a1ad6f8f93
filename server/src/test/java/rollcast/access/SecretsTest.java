package rollcast.access;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.server.PrintServer;
import rollcast.store.Database;
import rollcast.testing.ApiClient;
import rollcast.testing.Servers;

class SecretsTest {
    @TempDir
    Path state;

    @ParameterizedTest
    @ValueSource(strings = {"", "\0\0\0\0", "\377\376rc_"})
    void aGarbledTokenFileIsMadeAnew(String content) throws IOException {
        Path file = Files.writeString(state.resolve("token"), content, ISO_8859_1);
        try (PrintServer server = Servers.start(state)) {
            assertThat(ApiClient.admin(server.port(), state).get("tokens").status())
                    .isEqualTo(200);
            assertThat(Files.readString(file)).startsWith("rc_");
            assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        }
    }

    @Test
    void aSignInThatIsOvertakenByANewPasswordStartsNoSession() throws IOException {
        try (Database database = Database.open(state.resolve("rollcast.db"))) {
            Credentials credentials = new Credentials(database);
            credentials.setPassword("the old password");
            Optional<String> checked = credentials.passwordHash();
            assertThat(credentials.startSessionIfStill(checked)).isPresent();

            credentials.setPassword("the new password");

            assertThat(credentials.startSessionIfStill(checked)).isEmpty();
        }
    }
}
