package rollcast.raw;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.raw.RawPortTest.CUT;
import static rollcast.raw.Shop.count;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import rollcast.document.Source;
import rollcast.picture.Bitmap;
import rollcast.printer.Printer;
import rollcast.setting.Settings;
import rollcast.testing.ApiClient;

@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class BeepAndLogoTest {
    static final String BUZZ = "\033B\003\002";
    static final String SOUNDER = "\033p\0002\310";

    /** A row of the logo in the middle of 576 dots. */
    static final String LOGO_ROW = "\0".repeat(32) + "\377".repeat(8);

    static final int LOGO_ROWS = 16;

    @RegisterExtension
    static final SharedServer SERVER = new SharedServer(Settings.NONE);

    Shop shop = SERVER.newShop();

    @Test
    void everyKindOfJobBeepsOnceAndEachReceiptHasTheLogo() throws Exception {
        Printer printer = shop.add("till", "beep=buzzer&epos=allow&raw-port=" + shop.port);
        assertThat(shop.admin.send("PUT", shop.path("till") + "/logo", logo()).status())
                .isEqualTo(204);
        BufferedImage dots = ImageIO.read(new ByteArrayInputStream(
                shop.admin.get(shop.path("till") + "/logo").body()));
        assertThat(List.of(dots.getWidth(), dots.getHeight())).containsExactly(64, LOGO_ROWS);

        shop.admin.post(shop.path("till") + "/jobs?copies=2", "soup".getBytes(US_ASCII));
        shop.admin.post(shop.path("till") + "/jobs?logo=none&beep=none", "declined".getBytes(US_ASCII));
        epos("<text>bread&#10;</text><logo key1='32' key2='32' align='center'/>");
        epos("<cut/>");
        epos("<command>1b40 1b70001919</command>");
        shop.send(1, "\033a\002tea\n" + CUT);

        String sent = shop.awaitSent(printer, "tea");
        assertThat(count(sent, BUZZ)).isEqualTo(3);
        assertThat(count(sent, LOGO_ROW)).isEqualTo(4 * LOGO_ROWS);
        assertThat(sent).endsWith("\033a\002tea\n" + CUT + BUZZ);
        assertThat(shop.history(printer)).allMatch(job -> job.warnings().isEmpty());

        shop.admin.send("DELETE", shop.path("till") + "/logo", "");
        shop.send(1, "cake\n" + CUT);
        assertThat(count(shop.awaitSent(printer, "cake"), LOGO_ROW)).isEqualTo(4 * LOGO_ROWS);
        assertThat(shop.admin.get(shop.path("till") + "/logo").status()).isEqualTo(404);
    }

    @Test
    void aBadPictureIsRefusedAndLeavesTheLogo() throws Exception {
        shop.add("till", "");
        shop.admin.send("PUT", shop.path("till") + "/logo", logo());

        assertThat(shop.admin.send("PUT", shop.path("till") + "/logo", "words").text())
                .contains("must be a picture");
        assertThat(shop.admin
                        .send("PUT", shop.path("till") + "/logo", png(new Bitmap(9, 9)))
                        .text())
                .contains("blank");
        assertThat(shop.admin
                        .send("PUT", shop.path("till") + "/logo", Arrays.copyOf(logo(), 40))
                        .status())
                .isEqualTo(422);
        assertThat(shop.admin.get(shop.path("till") + "/logo").status()).isEqualTo(200);
    }

    @Test
    void aMovedJobBeepsInTheFallbacksOwnWayAndKeepsItsLogo() throws Exception {
        Printer front = shop.add("front", "raw=allow");
        shop.addOff("grill", "beep=drawer&fallback=" + shop.name("front") + "&fallback-after=0&raw-port=" + shop.port);
        shop.admin.send("PUT", shop.path("grill") + "/logo", logo());

        shop.send(2, "soup\n" + CUT);

        assertThat(shop.awaitSent(front, "soup"))
                .contains(LOGO_ROW)
                .endsWith(BUZZ)
                .doesNotContain("\033p");
    }

    @Test
    void onlyThePrintersOwnSettingSoundsBySocket() {
        Printer front = shop.add("front", "raw=allow");
        Printer grill = shop.add("grill", "beep=drawer&epos=allow");

        ApiClient.anyone(shop.server.port())
                .with("Content-Type", Source.ESC_POS)
                .post(shop.path("front") + "/jobs?beep=drawer", "soup\n".getBytes(US_ASCII));
        shop.admin.post(shop.path("grill") + "/jobs", "soup".getBytes(US_ASCII));

        assertThat(shop.awaitSent(front, "soup")).endsWith(BUZZ).doesNotContain("\033p");
        assertThat(shop.awaitSent(grill, SOUNDER)).containsOnlyOnce(SOUNDER).doesNotContain(BUZZ);
    }

    @Test
    void theBeepCanBeTriedAndAskedForByEpos() {
        Printer printer = shop.add("till", "epos=allow");
        shop.add("mute", "profile=qr23");

        assertThat(shop.admin.send("POST", shop.path("mute") + "/beep", "").text())
                .contains("no buzzer");
        assertThat(epos("<sound pattern='pattern_a'/>")).contains("success=\"true\"");
        shop.awaitSent(printer, BUZZ);
        epos("<text>soup&#10;</text><sound/><cut/>");
        shop.awaitSent(printer, CUT + BUZZ);
        shop.admin.send("POST", shop.path("till") + "/beep?beep=drawer", "");

        assertThat(count(shop.awaitSent(printer, SOUNDER), BUZZ)).isEqualTo(2);
        assertThat(shop.history(printer)).hasSize(1);
    }

    private String epos(String elements) {
        return shop.admin
                .post(
                        "/" + shop.path("till") + "/cgi-bin/epos/service.cgi",
                        ("<epos-print>" + elements + "</epos-print>").getBytes(US_ASCII))
                .text();
    }

    /** A black bar with white margins. */
    private static byte[] logo() throws IOException {
        Bitmap picture = new Bitmap(100, 30);
        for (int dot = 0; dot < 64 * LOGO_ROWS; dot++) {
            picture.ink(10 + dot % 64, 5 + dot / 64);
        }
        return png(picture);
    }

    private static byte[] png(Bitmap picture) throws IOException {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(picture.toImage(), "png", png);
        return png.toByteArray();
    }
}
