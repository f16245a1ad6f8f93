package rollcast.ipp;

import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Types;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.server.PrintServer;
import rollcast.testing.ApiClient;
import rollcast.testing.IppClient;
import rollcast.testing.Servers;
import rollcast.transport.DeviceUri;

/** The paper sizes that a dialog is offered, and the one that it starts with. */
class MediaTest {
    @AutoClose
    static PrintServer server;

    @BeforeAll
    static void start(@TempDir Path state) throws IOException {
        server = Servers.start(state);
    }

    /** The first ready size is the default, also on Android. iOS lists only the ready ones. */
    @ParameterizedTest
    @CsvSource({
        "default-paper=a4, iso_a4_210x297mm om_roll_80x297mm na_index-4x6_4x6in",
        "default-paper=letter&profile=generic-58, na_letter_8.5x11in om_roll_58x297mm om_card_54x86mm",
        "default-paper=roll, om_roll_80x297mm na_index-4x6_4x6in",
        "default-paper=a4&label=56x30mm, om_label_56x30mm om_card_54x86mm"
    })
    void theDefaultComesFirstAndTheRollStaysReady(String settings, String sizes) {
        String[] ready = sizes.split(" ", -1);

        AttributeGroup offer = printer(settings).printer();

        assertThat(offer.getString(Types.mediaDefault)).isEqualTo(ready[0]);
        assertThat(offer.getValue(Types.mediaColDefault).getMediaSize().getXDimension())
                .hasToString(Integer.toString(Media.size(ready[0]).width()));
        assertThat(offer.getStrings(Types.mediaReady)).containsExactly(ready);
        assertThat(offer.getStrings(Types.mediaSupported)).contains(ready).doesNotHaveDuplicates();
        assertThat(offer.getValues(Types.mediaColReady))
                .extracting(media -> media.getMediaSource().asString())
                .hasSameSizeAs(ready)
                .contains("main-roll")
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({
        "'', '', en_US.UTF-8, de-DE, true",
        "'', '', en_GB.UTF-8, en-US, false",
        "'', de_DE.UTF-8, en_US.UTF-8, en-US, false",
        "fr_CA, de_DE.UTF-8, de_DE.UTF-8, de-DE, true",
        "C.UTF-8, es_MX.UTF-8, C, en, true",
        "C.UTF-8, '', '', en, false",
        "'', '', '', en-US, true"
    })
    void theLocaleChoosesBetweenA4AndLetter(String all, String paper, String lang, String ofJava, boolean letter) {
        Map<String, String> environment = Map.of("LC_ALL", all, "LC_PAPER", paper, "LANG", lang);

        assertThat(LocalPaper.isLetter(environment, Locale.forLanguageTag(ofJava)))
                .isEqualTo(letter);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "om_roll_80x297mm",
                "om_receipt_80x297mm",
                "om_receipt-short_80x100mm",
                "om_receipt-long_80x1000mm"
            })
    void theRollIsTakenUnderItsOlderNamesToo(String name) {
        IppClient client = printer("");
        var strict = client.request(Operation.validateJob, Types.ippAttributeFidelity.of(true));

        assertThat(client.send(strict.putJobAttributes(Types.media.of(name))).getCode())
                .isZero();
    }

    @Test
    void theStringsFileCallsTheRollARoll() {
        String path = printer("profile=generic-58")
                .printer()
                .getValue(Types.printerStringsUri)
                .getPath();

        assertThat(ApiClient.anyone(server.port()).get(path).text())
                .contains("\"media.om_roll_58x297mm\" = \"Roll 58 x 297 mm\";\n");
    }

    private static IppClient printer(String settings) {
        server.printers().put("till", DeviceUri.parse("virtual:?" + settings));
        return IppClient.of(server.port(), "till");
    }
}
