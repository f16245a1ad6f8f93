package rollcast.render;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.document.DocumentException;
import rollcast.document.Source;
import rollcast.emulator.Printed;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.language.Printout;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.setting.Settings;

class RawJobTest {
    @Test
    void copiesOfALargeJobCannotFillTheDisk(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("job"), "\0".repeat(1 << 20) + "\n", ISO_8859_1);
        List<Source> job = List.of(new Source(file, Source.ESC_POS));
        assertThatThrownBy(() -> Pipeline.render(
                        job, Profiles.builtIn().get(Profiles.DEFAULT_ID), Settings.fromQuery("copies=99")))
                .hasMessageContaining("64 MB");
    }

    @ParameterizedTest
    @CsvSource({"generic-58, raw", "qr23, 'raw, drawn'", "tl24-tspl, 'raw, drawn'", "tl24-cpcl, 'raw, drawn'"})
    void aPictureComesOutWhateverThePrinterKnows(String id, String layout) throws Exception {
        Profile profile = Profiles.builtIn().get(id);
        Bitmap picture = new Bitmap(384, 64);
        IntStream.range(0, 64).forEach(y -> picture.setRow(y, new byte[] {(byte) 0xF0, (byte) (y | 0x80)}));
        List<Command> raster =
                Language.of(Profiles.builtIn().get("generic-58"), Settings.NONE).picture(picture);
        byte[] ticket = new Printout(
                        raster, List.of(List.of(Command.plain("\n".repeat(6).getBytes(ISO_8859_1), 0))), "")
                .bytes();

        Printout printout = RawJob.render(new ByteArrayInputStream(ticket), profile, Settings.NONE);

        Printed printed = Printed.decode(profile, printout.bytes());
        assertThat(printout.layout()).isEqualTo(layout);
        assertThat(printed.faults()).isEmpty();
        assertThat(printed.receipts().get(0).paper().trimmed()).isEqualTo(picture);
        assertThat(Arrays.equals(printout.bytes(), ticket)).isEqualTo(layout.equals("raw"));
    }

    @Test
    void aTicketForAWiderPrinterIsShrunkWithItsCutAndItsWarnings() throws Exception {
        Profile narrow = Profiles.builtIn().get("kmp22");
        String ticket = "Soup" + " ".repeat(40) + "4.50\n\034p\001\0\035VB\0";

        Printout printout = RawJob.render(
                new ByteArrayInputStream(ticket.getBytes(ISO_8859_1)), narrow, Settings.fromQuery("till-dots=576"));

        Printed printed = Printed.decode(narrow, printout.bytes());
        assertThat(printed.receipts()).singleElement().satisfies(receipt -> {
            Bitmap line = receipt.paper().trimmed();
            assertThat(receipt.ending()).isEqualTo(rollcast.emulator.Receipt.Ending.CUT);
            assertThat(line.height()).as("one line, not wrapped").isLessThan(20);
            assertThat(line.inkedBytes(line.height() / 2))
                    .as("the price is at the right edge")
                    .isGreaterThan(45);
        });
        assertThat(printout.warnings()).containsExactly("Not drawn: FS p, a picture that was stored earlier.");
    }

    @Test
    void copiesThatDoNotFitCanBeLeftOut(@TempDir Path folder) throws Exception {
        List<Source> job =
                List.of(new Source(Files.writeString(folder.resolve("job"), "soup\n".repeat(10)), Source.ESC_POS));

        Printout printout = Pipeline.render(
                job,
                Profiles.builtIn().get("generic-80"),
                Settings.fromQuery("copies=9&max-length=100mm&excess-copies=drop"));

        assertThat(printout.pages()).hasSize(2);
        assertThat(printout.warnings()).singleElement().asString().contains("only 2 of the copies");
    }

    @Test
    void aPulseInTheMiddleOfALineStandsAlone() throws Exception {
        byte[] ticket = "Total\033p\0\031\372 4.50\n".getBytes(ISO_8859_1);

        Printout printout = RawJob.render(
                new ByteArrayInputStream(ticket), Profiles.builtIn().get("generic-80"), Settings.NONE);

        assertThat(printout.bytes()).isEqualTo(ticket);
        assertThat(printout.commands().filter(command -> command.kind() == Command.Kind.DRAWER))
                .singleElement()
                .matches(pulse -> pulse.bytes().length == 5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\033@", "\033J\0", "\033p\0\1\1"})
    void endlessCommandsThatMoveNoPaperAreRefused(String command, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("job"), command.repeat(100_001), ISO_8859_1);
        List<Source> job = List.of(new Source(file, Source.ESC_POS));
        assertThatThrownBy(() -> Pipeline.render(job, Profiles.builtIn().get(Profiles.DEFAULT_ID), Settings.NONE))
                .isInstanceOf(DocumentException.class)
                .hasMessageContaining("too many commands that print nothing");
    }
}
