package rollcast.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.emulator.Printed;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.render.Pipeline;
import rollcast.setting.Settings;

class TextDocumentTest {
    private static final Profile ROLL = Profiles.builtIn().get("generic-80");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true, text/plain",
        "UTF-16LE, true, application/octet-stream",
        "UTF-16BE, true, text/plain",
        "UTF-16LE, false, application/octet-stream",
        "windows-1252, false, application/octet-stream",
        "windows-1252, false, text/plain; charset=utf-8",
        "ISO-8859-15, false, text/plain; charset=ISO-8859-15"
    })
    void everyEncodingAndLineEndGivesTheSamePaper(String charset, boolean marked, String type) throws Exception {
        byte[] bytes = ((marked ? "\uFEFF" : "") + "Café\r\n\r\n3 €\rñ").getBytes(Charset.forName(charset));
        assertThat(print(bytes, type)).isEqualTo(print("Café\n\n3 €\nñ\n"));
    }

    @Test
    void controlBytesPrintAsMarks() throws Exception {
        assertThat(print("a\033p\0b\035V")).isEqualTo(print("a^[p^@b^]V"));
        assertThat(print("\033@Total\0 9.99\n".getBytes(UTF_8), Format.SNIFFED)).isEqualTo(print("^[@Total^@ 9.99"));
    }

    @Test
    void largeTextIsTwiceAsHighAndWrapsAtHalfTheColumns() throws Exception {
        Source note = new Source(Files.writeString(folder.resolve("note"), "H".repeat(24)), "text/plain");
        Source longer = new Source(Files.writeString(folder.resolve("longer"), "H".repeat(25)), "text/plain");
        int normal = inkRows(note, "text-size=normal");

        assertThat(inkRows(note, "text-size=large")).isBetween(2 * normal - 2, 2 * normal + 2);
        assertThat(inkRows(longer, "text-size=large")).isGreaterThan(4 * normal);
    }

    private static int inkRows(Source note, String settings) throws Exception {
        byte[] bytes = Pipeline.render(List.of(note), ROLL, Settings.fromQuery(settings))
                .bytes();
        return Printed.decode(ROLL, bytes).receipts().get(0).paper().trimmed().height();
    }

    @Test
    void anEmojisSkinToneTakesNoColumn() throws Exception {
        assertThat(print("✌🏽 ok")).isEqualTo(print("✌ ok"));
    }

    @Test
    void aFormFeedEndsAPage() throws Exception {
        assertThat(print("one\ftwo\f"))
                .containsExactly(print("one").get(0), print("two").get(0));
    }

    @Test
    void aLongPageHasNoSeam() throws Exception {
        List<Bitmap> paper = print("Hg\n\n".repeat(250));
        int pitch = print("Hg\n\nHg").get(0).height() - print("Hg").get(0).height();
        assertThat(paper).hasSize(1);
        assertThat(paper.get(0).height()).isBetween(249 * pitch + 17, 249 * pitch + 25);
    }

    @ParameterizedTest
    @CsvSource({"....ftypheic, HEIC", "%!PS-Adobe-3.0, PostScript", "<!DOCTYPE html>, HTML"})
    void otherFilesAreRefusedByName(String start, String name) {
        assertThatThrownBy(() -> print(start.getBytes(ISO_8859_1), Format.SNIFFED))
                .hasMessageContaining(name);
    }

    @ParameterizedTest
    @CsvSource({"word/document.xml, Word", "xl/workbook.xml, Excel", "receipt.pdf, ZIP"})
    void archivesAreNamedByWhatTheyHold(String entry, String name) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry(entry));
        }
        assertThatThrownBy(() -> print(bytes.toByteArray(), Format.SNIFFED)).hasMessageContaining(name);
    }

    @Test
    void junkIsNotText() {
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            byte[] junk = new byte[200 + i];
            random.nextBytes(junk);
            assertThat(Format.sniff(junk)).isEmpty();
        }
        assertThatThrownBy(() -> print(new byte[64], Format.SNIFFED)).hasMessageContaining("not of a kind");
    }

    private List<Bitmap> print(String text) throws Exception {
        return print(text.getBytes(UTF_8), "text/plain");
    }

    private List<Bitmap> print(byte[] text, String type) throws Exception {
        Source source = new Source(Files.write(folder.resolve("text"), text), type);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Pipeline.render(List.of(source), ROLL, Settings.fromQuery("cut=page"))
                .commands()
                .forEach(command -> bytes.writeBytes(command.bytes()));
        return Printed.decode(ROLL, bytes.toByteArray()).receipts().stream()
                .map(receipt -> receipt.paper().trimmed())
                .toList();
    }
}
