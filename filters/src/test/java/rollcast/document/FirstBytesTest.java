package rollcast.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FirstBytesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\033@Tea\n",
                "\0\033a\1Shop\n",
                "Caf\351\nTea 2.50\n\n\035V\0",
                "\020\004\001",
                "Total \033E\0019"
            })
    void aTillsTicketIsKnownUnlessItIsSentAsText(String ticket) throws Exception {
        assertThat(of(ticket, Format.SNIFFED).source().isRaw()).isTrue();
        assertThat(of(ticket, "text/plain").source().isRaw()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\033[1mA log\033[0m in colour\n",
                "\033$B$3$s$K$A$O\033(B\n",
                "BMW 320i, ready at five\n",
                "GIF89a is a format\n",
                "<3 from all of us\n",
                "<Table 4> 2 x tea\n",
                "Write <b> for bold, and </b> to end it\n",
                "ORDER2031abcDEF77881122334455XYZ\n",
                "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIB5kq3n0c2VjcmV0c2VjcmV0c2VjcmV0c2Vj me\n"
            })
    void aNoteStaysANote(String note) throws Exception {
        FirstBytes start = of(note, Format.SNIFFED);

        assertThat(start.source().isRaw()).isFalse();
        assertThat(start.format()).isEqualTo(Format.TEXT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<h1>Order 12</h1>",
                "\n <p class=\"a\">Tea",
                "Order <b>12</b><br>Tea<br>Cake",
                "<img src=\"data:image/png"
            })
    void aPieceOfHtmlPrintsOnlyIfItIsSentAsText(String html) throws Exception {
        assertThatThrownBy(of(html, Format.SNIFFED)::requirePrintable).hasMessageContaining("HTML");
        assertThat(of(html, "text/plain").format()).isEqualTo(Format.TEXT);
        assertThat(of(html, "text/markdown").format()).isEqualTo(Format.MARKDOWN);
    }

    @Test
    void aFileInBase64IsNamedHoweverItIsWrapped() throws Exception {
        byte[] pdf = Files.readAllBytes(Path.of("src/test/samples/boarding-pass.pdf"));
        String line = Base64.getEncoder().encodeToString(pdf);
        for (String text : List.of(
                line,
                '"' + line,
                "data:application/pdf;base64," + line,
                Base64.getMimeEncoder().encodeToString(pdf),
                Base64.getUrlEncoder().encodeToString(pdf))) {
            assertThatThrownBy(of(text, Format.SNIFFED)::requirePrintable).hasMessageContaining("a PDF in Base64");
            assertThatThrownBy(of(text, "text/plain")::requirePrintable).hasMessageContaining("a PDF in Base64");
        }
        String ticket = Base64.getEncoder().encodeToString("\033@One tea, 2.50\n\035V\0".getBytes(UTF_8));
        assertThatThrownBy(of(ticket, Format.SNIFFED)::requirePrintable).hasMessageContaining("ESC/POS in Base64");
    }

    @Test
    void aKeyInBase64PrintsIfItIsSentAsText() throws Exception {
        byte[] key = new byte[2000];
        new Random(1).nextBytes(key);
        String text = Base64.getMimeEncoder().encodeToString(key);

        assertThatThrownBy(of(text, Format.SNIFFED)::requirePrintable).hasMessageContaining("text/plain");
        assertThat(of(text, "text/plain").format()).isEqualTo(Format.TEXT);
    }

    private FirstBytes of(String bytes, String type) throws IOException {
        return FirstBytes.of(new Source(Files.writeString(folder.resolve("file"), bytes, ISO_8859_1), type));
    }
}
