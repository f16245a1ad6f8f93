package rollcast.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.document.Document;
import rollcast.document.DocumentException;
import rollcast.document.Pdfs;
import rollcast.document.Source;
import rollcast.language.Command;
import rollcast.language.Printout;
import rollcast.picture.Box;
import rollcast.profile.Profiles;
import rollcast.setting.Label;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;

class FinishingTest {
    @TempDir
    Path folder;

    @Test
    void theDrawerOpensOnceAJob() throws Exception {
        List<Command> before =
                render("wtp", "copies=2&drawer=before").commands().toList();
        List<Command> after = render("wtp", "copies=2&drawer=after").commands().toList();
        assertThat(before).filteredOn(FinishingTest::opensDrawer).containsExactly(before.get(0));
        assertThat(after).filteredOn(FinishingTest::opensDrawer).containsExactly(after.get(after.size() - 1));
        assertThat(render("qr23", "drawer=after").commands()).noneMatch(FinishingTest::opensDrawer);
    }

    @ParameterizedTest
    @ValueSource(strings = {"generic-80", "qr23", "tl24", "tl24-cpcl"})
    void feedAddsPaperAtEachCut(String id) throws Exception {
        assertThat(render(id, "cut=page&feed=10mm").rows()
                        - render(id, "cut=page").rows())
                .isCloseTo(160, within(2L));
    }

    @Test
    void darknessChangesTheGreysOnlyWithoutAHeatCommand() throws Exception {
        assertThat(firstPage("qr23", "darkness=90")).isEqualTo(firstPage("qr23", ""));
        assertThat(firstPage("pt-2", "darkness=90")).isNotEqualTo(firstPage("pt-2", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tl24-tspl", "tl24-cpcl"})
    void eachPageTakesOneLabel(String id) throws Exception {
        assertThat(render(id, "label=56x30mm&copies=2")
                        .commands()
                        .map(Command::rows)
                        .filter(rows -> rows > 0))
                .containsExactly(240, 240, 240, 240);
        assertThatThrownBy(() -> render(id, "label=56x80mm"))
                .isInstanceOf(DocumentException.class)
                .hasMessageContaining(id.endsWith("tspl") ? "up to 45 mm" : "up to 65 mm");
    }

    @Test
    void eachPageEndsAtTheBlackMark() throws Exception {
        assertThat(render("tl24", "label=56x30mm&cut=none").pages())
                .hasSize(2)
                .allMatch(page -> page.get(page.size() - 1).bytes()[0] == '\f');
    }

    @ParameterizedTest
    @CsvSource({"20, 10, 160, 80", "100, 200, 112, 224", "190, 50, 303, 80"})
    void inkIsCentredAndShrunkOnlyIfItMustBe(int widthMm, int lengthMm, int dots, int rows) throws Exception {
        Source pdf = Pdfs.save(folder, Pdfs.page(210, 297, "10 20 " + widthMm + " " + lengthMm + " re f"));
        try (Document document = Document.open(pdf)) {
            Box ink = new LabelFit(Profiles.builtIn().get("tl24-tspl"), new Label(40, 30))
                    .fit(document.nextPage().orElseThrow())
                    .orElseThrow()
                    .fitted()
                    .picture()
                    .inkBox()
                    .orElseThrow();
            assertThat(ink.width()).isCloseTo(dots, within(3));
            assertThat(ink.height()).isCloseTo(rows, within(3));
            assertThat(ink.left() + ink.width() / 2).isCloseTo(160, within(2));
            assertThat(ink.top() + ink.height() / 2).isCloseTo(120, within(2));
        }
    }

    @Test
    void aLabelIsTwoLengths() {
        assertThat(PrintSettings.LABEL.parse("56 x 30")).contains(new Label(56, 30));
        assertThat(PrintSettings.LABEL.parse("2x1in")).contains(new Label(50.8, 25.4));
        assertThatThrownBy(() -> PrintSettings.LABEL.parse("56x0mm")).hasMessageContaining("such as 56x30mm");
    }

    private List<String> firstPage(String id, String settings) throws Exception {
        return render(id, settings).pages().get(0).stream()
                .map(command -> HexFormat.of().formatHex(command.bytes()))
                .toList();
    }

    private Printout render(String id, String settings) throws Exception {
        Source pdf =
                Pdfs.save(folder, Pdfs.page(58, 100, "0.5 g 10 20 20 10 re f"), Pdfs.page(58, 100, "10 20 20 70 re f"));
        return Pipeline.render(List.of(pdf), Profiles.builtIn().get(id), Settings.fromQuery(settings));
    }

    private static boolean opensDrawer(Command command) {
        return command.kind() == Command.Kind.DRAWER;
    }
}
