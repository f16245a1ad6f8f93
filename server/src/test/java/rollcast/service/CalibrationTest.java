package rollcast.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.emulator.Printed;
import rollcast.language.SampleSlip;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.testing.PlainPrinter;

class CalibrationTest {
    private static final byte[] SLIP = SampleSlip.printout().bytes();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            qr23         | none                        | 0 | 1
            qr23         | ESC *                       | 1 | 1
            wtp          | ESC *,ESC i                 | 2 | 1
            generic-58   | GS v                        | 1 | 1
            kmp22        | DC2 V,GS V                  | 1 | 2
            generic-80   | DC2 V                       | 0 | 1
            epson-tm-t88 | GS v,ESC *,GS (,GS V,ESC i  | 4 | 2
            """)
    void whatAPrinterDoesNotKnowCostsCentimetres(String model, String known, int plusSigns, int pieces) {
        Profile head = Profiles.builtIn().get(model);
        PlainPrinter printer = new PlainPrinter(head, Set.of(known.split(",")));

        Printed printed = printer.print(SLIP);

        assertThat(printed.receipts()).hasSize(pieces);
        assertThat(PlainPrinter.plusSigns(printed.receipts().get(0).paper())).isEqualTo(plusSigns);
        assertThat(head.mm(printed.receipts().stream()
                        .mapToInt(piece -> piece.paper().height())
                        .sum()))
                .isLessThan(250);
        assertThat(new String(printer.understood(SLIP), ISO_8859_1))
                .contains("(1)\n", "(2)\n", "(3)\n", "(4)\n", "(5)\n", "(11) <", "(13) Cut");
    }

    @Test
    void noByteOfTheSlipOpensTheDrawerOrEjectsAPage() {
        assertThat(SLIP).doesNotContain(0x10, 0x0C, 0x07, 0x1C, 0x09);
    }

    @Test
    void everySetOfAnswersMakesAProfile(@TempDir Path folder) throws IOException {
        Profiles profiles = Profiles.builtIn();
        for (SampleSlip.Picture picture : SampleSlip.PICTURES) {
            for (SampleSlip.Width width : SampleSlip.WIDTHS) {
                for (int cut : new int[] {0, 12, 13}) {
                    Calibration answers = Calibration.of(picture.number(), width.number(), cut);
                    profiles.add(Files.writeString(folder.resolve("a.profile"), answers.profileText()));
                    Profile profile = profiles.get(answers.profileId());
                    assertThat(profile.raster()).isEqualTo(picture.raster());
                    assertThat(profile.feedUnitsPerRow()).isEqualTo(picture.feedUnitsPerRow());
                    assertThat(profile.dots() / 12).isEqualTo(width.columns());
                    assertThat(profile.cutter() == Profile.Cutter.NONE).isEqualTo(cut == 0);
                }
            }
        }
    }

    @Test
    void aCalibratedPrinterLacksWhatFailedAndWhatItsKindOftenLacks(@TempDir Path folder) throws Exception {
        assertThat(lacks(Calibration.of(1, 7, 0), folder))
                .contains("GS ( L", "GS ( k")
                .doesNotContain("GS v");
        assertThat(lacks(Calibration.of(4, 10, 12), folder))
                .contains("GS v", "ESC *")
                .doesNotContain("GS ( L");
    }

    private static List<String> lacks(Calibration answers, Path folder) throws IOException {
        Files.writeString(folder.resolve("slip.profile"), answers.profileText());
        return Profiles.load(folder).get(answers.profileId()).lackedCommands();
    }
}
