package rollcast.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.setting.Setting;
import rollcast.setting.SettingException;

class ProfilesTest {
    private static final Path MANUAL = Path.of("../docs/printers.md");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "windows-1252, false"
    })
    void readsAProfileHoweverItWasSaved(String charset, boolean marked) throws Exception {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            String text = (marked ? "\uFEFF" : "")
                    + String.join(
                            lineEnd, "; mine", "[Till]", "Dots\u00A0=\t448 # wide", "", "model=Café", "like = QR23");
            Files.write(folder.resolve("till.profile"), text.getBytes(Charset.forName(charset)));
            Profile till = Profiles.load(folder).get("till");
            assertThat(till.dots()).isEqualTo(448);
            assertThat(till.model()).isEqualTo("Café");
            assertThat(till.raster()).isEqualTo(Profile.Raster.ESC_STAR);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dots = 384                  | line 1: expected an id
            [a]//dots 384               | line 3: expected name = value
            [a]/dots = many             | line 2: dots must be 64 to 2040
            [a]/dot = 384               | line 2: there is no setting "dot"
            [a]/like = b/[b]            | line 2: there is no profile "b"
            [a]/dots = 384/dots = 576   | line 3: dots is stated twice
            [a]/[b]/raster = esc-star   | line 2: raster = esc-star needs feed-units-per-inch
            [a]/usb-ids = 4b8           | line 2: usb-ids must be ids such as
            """)
    void aMistakeIsNamedWithItsFileAndLine(String lines, String message) throws Exception {
        Files.writeString(folder.resolve("a.profile"), lines.replace('/', '\n'));
        assertThatThrownBy(() -> Profiles.load(folder))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("a.profile, " + message);
    }

    @Test
    void otherFilesAndAMissingFolderAddNothing() throws Exception {
        Files.writeString(folder.resolve("._till.profile"), "rubbish");
        Files.writeString(folder.resolve("till.profile~"), "rubbish");
        assertThat(Profiles.load(folder).all()).isEqualTo(Profiles.builtIn().all());
        assertThat(Profiles.load(folder.resolve("missing")).all())
                .isEqualTo(Profiles.builtIn().all());
    }

    @ParameterizedTest
    @CsvSource({
        "04B8:0E15, '', epson-tm-t20",
        "04b8:0202, '', epson-tm-t88iii",
        "04b8:0202, MFG:EPSON;MDL:TM-U220;, none",
        "1d90:2060, MDL:CT-S651;, citizen-ct-s651",
        "04b8:0202, MFG:EPSON;MDL:TM-T88V;, epson-tm-t88",
        "'', MANUFACTURER:EPSON; MODEL:TM-m30II;, epson-tm-m30",
        "0416:5011, MDL:POS-8360;, zjiang-80",
        "0416:5011, '', mine",
        "1234:5678, MDL:LaserJet;, none"
    })
    void suggestsByModelNameThenById(String usbId, String deviceId, String profile) throws Exception {
        Files.writeString(folder.resolve("a.profile"), "[mine]\nusb-ids = 0416:5011\n[heir]\nlike = epson-tm-t20");
        assertThat(Profiles.load(folder)
                        .suggest(usbId, deviceId)
                        .map(Profile::id)
                        .orElse("none"))
                .isEqualTo(profile);
    }

    @Test
    void theManualListsEveryProfileWithItsSource() throws Exception {
        assertThat(rowsAfter("| Profile |"))
                .zipSatisfy(
                        Profiles.builtIn().all(),
                        (row, profile) -> assertThat(row)
                                .startsWith("| `%s` | %s %s | %d | %d | %s | %s | "
                                        .formatted(
                                                profile.id(),
                                                profile.make(),
                                                profile.model(),
                                                profile.dots(),
                                                profile.dpiAcross(),
                                                Setting.keyword(
                                                        profile.dialect() == Profile.Dialect.ESCPOS
                                                                ? profile.raster()
                                                                : profile.dialect()),
                                                Setting.keyword(profile.cutter())))
                                .matches(".*\\w \\|"));
    }

    @Test
    void theManualListsEveryFactWithItsDefault() throws Exception {
        assertThat(rowsAfter("| Fact |"))
                .zipSatisfy(
                        Profile.FACTS,
                        (row, fact) -> assertThat(row)
                                .startsWith("| `%s` | %s |"
                                        .formatted(fact.name(), fact.defaultText())
                                        .replace("  ", " ")));
    }

    private static List<String> rowsAfter(String heading) throws Exception {
        return Files.readAllLines(MANUAL).stream()
                .dropWhile(line -> !line.startsWith(heading))
                .skip(2)
                .takeWhile(line -> line.startsWith("|"))
                .toList();
    }
}
