package rollcast.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.emulator.Event;
import rollcast.emulator.PaperFolder;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;

@Timeout(120)
class VirtualTransportTest {
    private static final Profile PROFILE = Profiles.builtIn().get("generic-58");
    private static final String ONE_ROW = "1d76300001000100ff";

    @ParameterizedTest
    @ValueSource(strings = {"1d7201", "100401"})
    void confirmedPaperOutlivesACrash(String request, @TempDir Path folder, @TempDir Path crashed) throws IOException {
        try (Transport transport = new VirtualTransport(PROFILE, folder);
                Link link = transport.open()) {
            link.write(HexFormat.of().parseHex(ONE_ROW + request));
            assertThat(link.read(new byte[1])).isEqualTo(1);
            for (String name : folder.toFile().list()) {
                Files.copy(folder.resolve(name), crashed.resolve(name));
            }
        }
        PaperFolder.open(crashed);
        assertThat(folder.toFile().list()).containsExactly("000001.png");
        assertThat(crashed.resolve("000001.png")).hasSameBinaryContentAs(folder.resolve("000001.png"));
        assertThat(ImageIO.read(crashed.resolve("000001.png").toFile()).getRGB(0, PROFILE.bladeRows()))
                .isEqualTo(0xFF000000);
    }

    @Test
    void uncutPaperThatCannotBeKeptIsNotConfirmed(@TempDir Path parent) throws IOException {
        Path folder = parent.resolve("paper");
        try (Transport transport = new VirtualTransport(PROFILE, folder);
                Link link = transport.open()) {
            Files.delete(folder);
            Files.writeString(folder, "in the way");
            link.write(HexFormat.of().parseHex(ONE_ROW + "1d7201"));
            assertThat(link.read(new byte[1])).isEqualTo(-1);
        }
    }

    @Test
    void eventsReachThePrinter(@TempDir Path folder) throws IOException {
        try (Transport transport = new VirtualTransport(PROFILE, folder)) {
            transport.virtualPrinter().orElseThrow().inject(Event.PAPER_OUT);
            try (Link link = transport.open()) {
                byte[] answer = new byte[1];
                link.write(HexFormat.of().parseHex("100404"));
                assertThat(link.read(answer)).isEqualTo(1);
                assertThat(answer).containsExactly(0x7E);
                transport.virtualPrinter().orElseThrow().inject(Event.HANG_UP);
                assertThat(link.read(answer)).isEqualTo(-1);
            }
        }
    }
}
