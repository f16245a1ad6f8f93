package rollcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.Scanner;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command line against proxies, strangers and connections that break. */
class OddServersTest {
    private static final String PRINTERS = "HTTP/1.1 200 OK\r\n\r\n[{\"name\":\"till\"}]";

    private final AtomicInteger requests = new AtomicInteger();
    private ServerSocket server;
    private Typist ann;

    @BeforeEach
    void listen(@TempDir Path state) throws IOException {
        server = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
        ann = new Typist(URI.create("http://127.0.0.1:" + server.getLocalPort() + "/"), state);
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    @Test
    void aProxysChunksAndInterimReplyAreRead() {
        answer(String.join(
                "\r\n",
                "HTTP/1.1 103 Early Hints",
                "",
                "HTTP/1.1 200",
                "transfer-encoding: Chunked",
                "",
                "a;x=y",
                "[{\"name\":\"",
                "7",
                "till\"}]",
                "0",
                "",
                ""));

        assertThat(ann.run("printers").ok()).contains("till");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "HTTP/1.1 200 OK\r\n\r\n{}",
                "HTTP/1.1 200 OK\r\n\r\n",
                "HTTP/1.0 400 Bad\r\n\r\n<html>",
                "SSH-2.0-x\r\n"
            })
    void aStrangerIsNotTakenForAServerWithoutPrinters(String reply) {
        answer(reply);

        assertThat(ann.run("status").failed(1)).contains("is not Rollcast");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "HTTP/1.1 201 Created\r\nContent-Length: 99\r\n\r\n{}"})
    void aJobWhoseAnswerIsLostIsSentOnceAndMayStillPrint(String reply) {
        answer(PRINTERS, reply);

        assertThat(ann.pipe("Tea", "print", "-").failed(1)).contains("may have done", "rollcast jobs");
        assertThat(requests).hasValue(2);
    }

    @Test
    void aPipeIsReadBeforeTheUploadBegins() throws IOException {
        answer(PRINTERS);
        InputStream broken = InputStream.nullInputStream();
        broken.close();

        assertThat(ann.pipe(broken, "print", "-").failed(1).strip()).isEqualTo("rollcast: Stream closed");
    }

    /** Gives each reply to one whole request, and hangs up. */
    private void answer(String... replies) {
        new Thread(() -> {
                    for (String reply : replies) {
                        try (Socket socket = server.accept()) {
                            Scanner request = new Scanner(socket.getInputStream(), UTF_8);
                            request.findWithinHorizon("(?s)^GET.*?\r\n\r\n|\r\n0\r\n\r\n", 0);
                            requests.incrementAndGet();
                            socket.getOutputStream().write(reply.getBytes(UTF_8));
                        } catch (IOException testOver) {
                            return;
                        }
                    }
                })
                .start();
    }
}
