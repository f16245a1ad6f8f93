package rollcast.ipp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.encoding.UnknownAttribute;
import com.hp.jipp.encoding.UntypedCollection;
import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.testing.IppClient;
import rollcast.testing.Samples;
import rollcast.testing.Servers;

/** What the server makes of requests that are odd or wrong. */
class RequestChecksTest {
    @TempDir
    static Path state;

    static PrintServer server;
    static IppClient client;

    @BeforeAll
    static void start() throws IOException {
        server = Servers.start(
                state, Settings.fromQuery("max-document-mb=1"), "Till=virtual:", "off=socket://127.0.0.1:1");
        client = IppClient.of(server.port(), "till");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aRequestCutAnywhereIsABadRequest() {
        byte[] whole =
                IppClient.encode(client.request(Operation.getPrinterAttributes).build());
        for (int length = 0; length < whole.length; length++) {
            assertRefused(client.post(Arrays.copyOf(whole, length)), Status.clientErrorBadRequest, "cut off");
        }
        assertThat(client.post(whole).getStatus()).isEqualTo(Status.successfulOk);
    }

    @Test
    void deepCollectionsAreRefused() {
        Attribute<?> nest = new UnknownAttribute("n", 1);
        for (int depth = 0; depth < 50; depth++) {
            nest = new UnknownAttribute("n", new UntypedCollection(List.of(nest)));
        }
        assertRefused(client.send(client.request(Operation.validateJob, nest)), Status.clientErrorBadRequest, "deep");
    }

    @Test
    void valuesThatTwoReadersCouldTakeDifferentlyAreRefused() {
        // The name is said to take 15 bytes, and its language and text take only 7.
        assertRefused(
                endingIn("\66\0\1n\0\17\0\2en\0\1x\64\0\3abc\0\0"), Status.clientErrorBadRequest, "do not add up");
        assertRefused(
                endingIn("\64\0\1n\0\0\112\0\0\0\1m\67\0\0\0\0"), Status.clientErrorBadRequest, "without a value");
        assertRefused(endingIn("\23\0\1n\0\0\104\0\0\0\1x"), Status.clientErrorBadRequest, "no attribute");
        assertThat(endingIn("\66\0\10job-name\0\7\0\2en\0\1x").getStatus()).isEqualTo(Status.successfulOk);
    }

    /** The answer to a Validate-Job with more bytes before its end tag. */
    private static IppPacket endingIn(String bytes) {
        byte[] whole = IppClient.encode(client.request(Operation.validateJob).build());
        return client.post((new String(whole, 0, whole.length - 1, ISO_8859_1) + bytes + "\3").getBytes(ISO_8859_1));
    }

    @Test
    void endlessGroupsAreRefused() {
        byte[] groups = new byte[3 << 20];
        Arrays.fill(groups, (byte) 1);
        assertRefused(client.post(groups), Status.clientErrorRequestEntityTooLarge, "more than");
    }

    @Test
    void aValueOfTheWrongSyntaxIsNamed() {
        var request = client.request(Operation.getJobAttributes, new UnknownAttribute("job-id", "seven"));
        assertRefused(client.send(request), Status.clientErrorBadRequest, "job-id has the wrong syntax");
    }

    @Test
    void anUnknownPrinterOrFormatIsNamed() {
        IppClient nobody = IppClient.of(server.port(), "bar");
        assertRefused(nobody.send(nobody.request(Operation.validateJob)), Status.clientErrorNotFound, "bar");
        assertRefused(
                client.send(
                        client.request(Operation.printJob, Types.documentFormat.of("audio/ogg")), new byte[500_000]),
                Status.clientErrorDocumentFormatNotSupported,
                "audio/ogg");
    }

    @Test
    void anUnsupportedValueIsIgnoredUnlessFidelityIsAsked() {
        var request = client.request(Operation.validateJob).putJobAttributes(Types.copies.of(1000));
        assertThat(client.send(request).getStatus()).isEqualTo(Status.successfulOkIgnoredOrSubstitutedAttributes);

        IppPacket strict = client.send(request.putOperationAttributes(Types.ippAttributeFidelity.of(true)));
        assertRefused(strict, Status.clientErrorAttributesOrValuesNotSupported, "copies");
        assertThat(strict.getValue(Tag.unsupportedAttributes, Types.copies)).isEqualTo(1000);
    }

    @Test
    void aDocumentThatIsTooLargeOrBreaksOffLeavesNothing() throws IOException {
        List<String> before = List.of(state.resolve("documents").toFile().list());

        IppPacket response = client.send(client.request(Operation.printJob), new byte[2 << 20]);
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
            String head =
                    "POST /ipp/print HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/ipp\r\nContent-Length: 90000\r\n\r\n";
            socket.getOutputStream().write(head.getBytes(UTF_8));
            socket.getOutputStream()
                    .write(IppClient.encode(client.request(Operation.printJob).build()));
            socket.getOutputStream().write(Samples.bytes("receipt-80.pdf"));
            socket.shutdownOutput();
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .doesNotContain("200 OK");
        }

        assertRefused(response, Status.clientErrorRequestEntityTooLarge, "1 MB");
        assertThat(state.resolve("documents").toFile().list()).containsExactlyInAnyOrderElementsOf(before);
    }

    @Test
    void aWaitingJobIsListedAndCanBeCanceledOnce() {
        IppClient off = IppClient.of(server.port(), "off");
        int id = off.print(Samples.bytes("receipt-80.pdf"));
        assertThat(off.send(off.request(Operation.getJobs)).getValue(Tag.jobAttributes, Types.jobId))
                .isEqualTo(id);

        var cancel = off.request(Operation.cancelJob, Types.jobId.of(id));
        assertThat(off.send(cancel).getStatus()).isEqualTo(Status.successfulOk);

        assertThat(off.state(id)).isEqualTo(JobState.canceled);
        assertThat(off.send(off.request(Operation.getJobs)).get(Tag.jobAttributes))
                .isNull();
        assertRefused(off.send(cancel), Status.clientErrorNotPossible, "already canceled");
    }

    private static void assertRefused(IppPacket response, Status status, String words) {
        assertThat(response.getStatus()).isEqualTo(status);
        assertThat(response.getString(Tag.operationAttributes, Types.statusMessage))
                .contains(words);
    }
}
