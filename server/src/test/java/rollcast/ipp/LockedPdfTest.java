package rollcast.ipp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Types;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.server.PrintServer;
import rollcast.testing.Bench;
import rollcast.testing.IppClient;
import rollcast.testing.Samples;
import rollcast.testing.Servers;

class LockedPdfTest {
    private static final String SECRET = "open-sesame";

    @Test
    void aPasswordOpensItsDocumentAndIsThenForgotten(@TempDir Path state) throws Exception {
        byte[] pdf = locked();
        try (PrintServer server = Servers.start(state);
                Bench bench = new Bench("socket generic-80")) {
            bench.plugInto(server);
            IppClient client = bench.client;
            assertThat(client.printer().getValue(Types.documentPasswordSupported))
                    .isEqualTo(1023);

            int wrong = id(client.send(client.request(Operation.printJob, password(SECRET + "!")), pdf));
            assertThat(client.ended(wrong).getStrings(Types.jobStateReasons)).contains("document-password-error");
            int right = id(client.send(client.request(Operation.printJob, password(SECRET)), pdf));
            assertThat(client.completed(right).toString()).doesNotContain("document-password", SECRET);
            int misplaced = id(client.send(client.request(Operation.printJob).putJobAttributes(password(SECRET)), pdf));
            client.ended(misplaced);
            assertThat(server.spool().get(misplaced).ticket().echo()).isEmpty();

            int sent = id(client.send(client.request(Operation.createJob)));
            client.send(
                    client.request(
                            Operation.sendDocument,
                            Types.jobId.of(sent),
                            Types.lastDocument.of(true),
                            password(SECRET)),
                    pdf);
            client.completed(sent);
        }
        try (Stream<Path> files = Files.walk(state)) {
            List<Path> kept = files.filter(Files::isRegularFile).toList();
            assertThat(kept).isNotEmpty().noneMatch(LockedPdfTest::holdsTheSecret);
        }
    }

    private static boolean holdsTheSecret(Path file) {
        try {
            return Files.readString(file, ISO_8859_1).contains(SECRET);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    private static Attribute<?> password(String text) {
        return Types.documentPassword.of(text.getBytes(ISO_8859_1));
    }

    private static int id(IppPacket reply) {
        return reply.getValue(Tag.jobAttributes, Types.jobId);
    }

    private static byte[] locked() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (PDDocument pdf = Loader.loadPDF(Samples.bytes("receipt-80.pdf"))) {
            pdf.protect(new StandardProtectionPolicy("owner", SECRET, new AccessPermission()));
            pdf.save(bytes);
        }
        return bytes.toByteArray();
    }
}
