package rollcast.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.emulate.EmulatorServer;
import rollcast.emulator.Receipt;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.setting.SettingException;

@Timeout(120)
class TransportsTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final Profile PROFILE = Profiles.builtIn().get("generic-80");
    private static final String BAND = "1d7630004800ff00" + "aa".repeat(72 * 255);

    /** Many times the printer's buffer, and a status request after the cut. */
    private static final byte[] JOB = HEX.parseHex(BAND.repeat(6) + "1d564200" + "1d7201");

    private final List<Receipt> receipts = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "//till_2.example, till_2.example:9100",
        "//192.0.2.5:9101/, 192.0.2.5:9101",
        "//[::1], [::1]:9100",
        "//[fe80::1%25eth0]:1, [fe80::1%eth0]:1"
    })
    void readsAnAddress(String address, String endpoint) {
        assertThat(HostPort.parse(address)).hasToString(endpoint);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lpd://host",
                "socket:",
                "socket:host",
                "socket://",
                "socket://host:0",
                "socket://host:65536",
                "socket://host:port",
                "socket://host/queue",
                "socket://two words",
                "socket://::1",
                "socket://[1:2]",
                "socket://192.0.2",
                "socket://192.0.2.256",
                "virtual:somewhere"
            })
    void refusesABadUri(String uri) {
        assertThatThrownBy(() -> transport(uri)).isInstanceOf(SettingException.class);
    }

    @Test
    void aDrainedSocketHasDeliveredEverything() throws Exception {
        try (EmulatorServer server = EmulatorServer.start(PROFILE, receipts::add)) {
            Transport transport = transport(server.uri());
            assertThat(print(transport)).isEqualTo("00");
            assertThat(print(transport)).isEqualTo("00");
            assertThat(receipts)
                    .extracting(receipt -> receipt.paper().trimmed().height())
                    .containsExactly(6 * 255, 6 * 255);
            assertThat(server.faults()).isEmpty();
        }
    }

    @Test
    void aSecondConnectionWaitsItsTurn() throws Exception {
        try (EmulatorServer server = EmulatorServer.start(PROFILE, receipts::add);
                Link first = transport(server.uri()).open();
                Link second = transport(server.uri()).open()) {
            first.write(HEX.parseHex("1d76300001000200ff"));
            second.write(HEX.parseHex("1d76300001000100ff1d564200"));
            first.write(HEX.parseHex("ff1d564200"));
            drain(first);
            drain(second);
            assertThat(receipts)
                    .extracting(receipt -> receipt.paper().trimmed().height())
                    .containsExactly(2, 1);
        }
    }

    @Test
    void saysWhereNothingAnswers() throws IOException {
        try (Socket deaf = new Socket()) {
            deaf.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            String address = "127.0.0.1:" + deaf.getLocalPort();
            assertThatThrownBy(transport("socket://" + address)::open).hasMessage("Nothing answers at " + address);
        }
    }

    @Test
    void drainGivesUpOnAPrinterThatNeverHangsUp() throws IOException {
        try (ServerSocket printer = listen();
                Link link = open(printer, Duration.ofMillis(1));
                Socket peer = printer.accept()) {
            link.write(new byte[] {1});
            link.drain();
            assertThat(peer.getInputStream().readAllBytes()).containsExactly(1);
        }
    }

    @Test
    void drainFailsIfThePrinterResetsTheLink() throws Exception {
        try (ServerSocket printer = listen();
                Link link = open(printer, Duration.ofHours(1))) {
            try (Socket peer = printer.accept()) {
                peer.setSoLinger(true, 0);
            }
            assertThatThrownBy(() -> drain(link))
                    .isInstanceOf(IOException.class)
                    .hasMessageEndingWith("was lost");
        }
    }

    @Test
    void closingFreesADrainAndAReader() throws Exception {
        try (ServerSocket printer = listen()) {
            Link link = open(printer, Duration.ofHours(1));
            try (Socket peer = printer.accept()) {
                Future<String> heard = inBackground(() -> readAll(link));
                Future<String> draining = inBackground(() -> {
                    link.drain();
                    return "drained";
                });
                assertThat(peer.getInputStream().read()).isEqualTo(-1);
                link.close();
                assertThat(heard.get()).isEmpty();
                assertThatThrownBy(draining::get).hasCauseInstanceOf(IOException.class);
            }
        }
    }

    @Test
    void virtualReceiptsAreNumberedOnAfterARestart() throws Exception {
        try (Transport transport = transport("virtual:")) {
            assertThat(paper()).doesNotExist();
            assertThat(print(transport)).isEqualTo("00");
            print(transport);
        }
        Files.delete(paper().resolve("000001.png"));
        try (Transport transport = transport("virtual:")) {
            print(transport);
        }
        assertThat(paper().toFile().list()).containsExactlyInAnyOrder("000002.png", "000003.png");
        assertThat(ImageIO.read(paper().resolve("000003.png").toFile()).getHeight())
                .isEqualTo(PROFILE.bladeRows() + 6 * 255);
    }

    @Test
    void theVirtualPrinterKeepsItsPaperBetweenLinks() throws Exception {
        try (Transport transport = transport("virtual:")) {
            try (Link link = transport.open()) {
                link.write(HEX.parseHex(BAND));
            }
            print(transport);
        }
        assertThat(ImageIO.read(paper().resolve("000001.png").toFile()).getHeight())
                .isEqualTo(PROFILE.bladeRows() + 7 * 255);
    }

    @Test
    void aReceiptThatCannotBeSavedIsNotConfirmed() throws IOException {
        try (Transport transport = transport("virtual:");
                Link link = transport.open()) {
            Files.delete(paper());
            Files.writeString(paper(), "in the way");
            link.write(HEX.parseHex("1d76300001000100ff" + "1d564200" + "1d7201"));
            assertThat(readAll(link)).isEmpty();
        }
    }

    private Path paper() {
        return folder.resolve("paper");
    }

    private Transport transport(String uri) {
        return Transports.of(DeviceUri.parse(uri), PROFILE, paper());
    }

    private static ServerSocket listen() throws IOException {
        return new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    }

    private static Link open(ServerSocket printer, Duration drainTimeout) throws IOException {
        return new SocketTransport(new HostPort("127.0.0.1", printer.getLocalPort()), PeerCheck.NONE, drainTimeout)
                .open();
    }

    private static String print(Transport transport) throws Exception {
        try (Link link = transport.open()) {
            link.write(JOB);
            return drain(link);
        }
    }

    /** Returns what the printer said. */
    private static String drain(Link link) throws Exception {
        Future<String> heard = inBackground(() -> readAll(link));
        link.drain();
        return heard.get();
    }

    private static String readAll(Link link) throws IOException {
        ByteArrayOutputStream heard = new ByteArrayOutputStream();
        byte[] buffer = new byte[16];
        for (int count = link.read(buffer); count >= 0; count = link.read(buffer)) {
            heard.write(buffer, 0, count);
        }
        return HEX.formatHex(heard.toByteArray());
    }

    private static Future<String> inBackground(Callable<String> work) {
        FutureTask<String> task = new FutureTask<>(work);
        new Thread(task).start();
        return task;
    }
}
