package rollcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.HexFormat;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

@Timeout(120)
class EmulateCommandTest {
    @TempDir
    Path folder;

    @Test
    void listensOnLoopbackSavesWhatItIsSentAndTakesTypedEvents() throws Exception {
        Process emulator = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "emulate",
                        "--profile=kmp22",
                        "--port=0",
                        "--out=" + folder)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            BufferedReader said = emulator.inputReader(UTF_8);
            URI uri = URI.create(said.readLine().replace("The virtual printer is at ", ""));
            assertThat(uri).hasHost("127.0.0.1").hasQuery("profile=kmp22");
            try (Socket socket = new Socket(uri.getHost(), uri.getPort())) {
                socket.getOutputStream().write(HexFormat.of().parseHex("1d76300001000100ff" + "1d564200" + "1d7201"));
                assertThat(socket.getInputStream().read()).isZero();
                socket.getOutputStream().write(HexFormat.of().parseHex("1d610c"));
                assertThat(socket.getInputStream().readNBytes(4)).containsExactly(0x10, 0, 0, 0);
                try (OutputStream typed = emulator.getOutputStream()) {
                    typed.write("nonsense\npaper-out\n".getBytes(UTF_8));
                }
                assertThat(socket.getInputStream().readNBytes(4)).containsExactly(0x18, 0, 0x0F, 0);
                socket.getOutputStream().write(HexFormat.of().parseHex("100404"));
                assertThat(socket.getInputStream().read()).isEqualTo(0x7E);
            }
            assertThat(ImageIO.read(folder.resolve("000001.png").toFile()).getWidth())
                    .isEqualTo(384);
        } finally {
            emulator.destroyForcibly().waitFor();
        }
    }

    @Test
    void namesAPortThatIsTaken() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            EmulateCommand command = CommandLine.populateCommand(
                    new EmulateCommand(), "--port=" + taken.getLocalPort(), "--out=" + folder);
            assertThatThrownBy(command::call).hasMessageStartingWith("Cannot listen on port " + taken.getLocalPort());
        }
    }
}
