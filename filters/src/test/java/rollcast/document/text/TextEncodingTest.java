package rollcast.document.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.document.Source;
import rollcast.language.Printout;
import rollcast.profile.Profiles;
import rollcast.render.Pipeline;
import rollcast.setting.Settings;

class TextEncodingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "GBK, 订单 12 拿铁咖啡 28元",
        "Big5, 訂單 12 拿鐵咖啡",
        "Shift_JIS, 注文 12 カフェラテ 480円",
        "EUC-KR, 주문 12 아메리카노",
        "windows-1250, Żurek i łosoś 24 zł",
        "windows-1250, Děkujeme za návštěvu",
        "windows-1251, Заказ 12 Кофе с молоком",
        "KOI8-R, Спасибо",
        "windows-1253, Ευχαριστούμε",
        "windows-1254, Teşekkürler",
        "windows-1254, Fırın sütlaç",
        "windows-1250, Račun broj 12",
        "windows-1255, תודה רבה",
        "windows-1256, شكرا لكم",
        "TIS-620, ขอบคุณครับ",
        "cp850, Grüße aus der Küche",
        "cp437, Café au lait"
    })
    void anotherCharsetWarnsUntilItIsSet(String charset, String text) throws Exception {
        Source file = file(text.getBytes(charset), "text/plain");

        assertThat(TextEncoding.of(file, Settings.NONE).warnings())
                .singleElement()
                .asString()
                .contains("Set charset");
        assertThat(TextEncoding.of(file, Settings.fromQuery("charset=" + charset)))
                .isEqualTo(new TextEncoding(Charset.forName(charset), List.of()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Crème brûlée à l’orange, œufs … 7 €",
                "„Grüße“ – 3 m³, 5 m², ½ l, 20 °C",
                "¿Qué tal? ¡Señor! Jalapeño nº 1",
                "Smørrebrød, räksmörgås, hyvää päivää",
                "Þú átt það",
                "Coração, pão de açúcar, £5 Coke® «così»"
            })
    void westernTextDoesNotWarn(String text) throws Exception {
        assertThat(TextEncoding.of(file(text.getBytes("windows-1252"), "text/plain"), Settings.NONE))
                .isEqualTo(new TextEncoding(Charset.forName("windows-1252"), List.of()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/plain", "text/markdown", "text/x-receiptline"})
    void theSettingGivesThePaperOfUtf8AndLeavesUtf8Alone(String type) throws Exception {
        String text = "Заказ 12";
        Printout right = print(text.getBytes(UTF_8), type, "");

        assertThat(print(text.getBytes("cp1251"), type, "charset=cp1251").bytes())
                .isEqualTo(right.bytes());
        assertThat(print(text.getBytes(UTF_8), type, "charset=cp1251").bytes()).isEqualTo(right.bytes());
        assertThat(print(text.getBytes("cp1251"), type, "").warnings())
                .singleElement()
                .asString()
                .contains("charset");
        assertThat(print(text.getBytes("cp1251"), type, "charset=utf-8").warnings())
                .hasSize(1);
        assertThat(right.warnings()).isEmpty();
    }

    private Printout print(byte[] bytes, String type, String settings) throws Exception {
        return Pipeline.render(
                List.of(file(bytes, type)), Profiles.builtIn().get("generic-58"), Settings.fromQuery(settings));
    }

    private Source file(byte[] bytes, String type) throws IOException {
        return new Source(Files.write(folder.resolve("text"), bytes), type);
    }
}
