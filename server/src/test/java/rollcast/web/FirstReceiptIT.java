package rollcast.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.document.Format;
import rollcast.document.Source;
import rollcast.emulator.Printed;
import rollcast.emulator.Receipt;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.render.Pipeline;
import rollcast.setting.Settings;
import rollcast.testing.Host;
import rollcast.testing.PlainPrinter;
import rollcast.testing.Samples;
import rollcast.testing.ServerProcess;
import rollcast.testing.Wait;

/**
 * From a new server to a right receipt with only a phone, on a network of namespaces. The printer has 58 mm paper,
 * knows no picture command but ESC *, and answers nothing. {@code -Dpictures=FOLDER} keeps each screen and the paper.
 */
class FirstReceiptIT {
    private static final int PHONE_WIDTH = 360;
    private static final String SERVER = "192.168.7.2";
    private static final Profile HEAD = Profiles.builtIn().get("qr23");
    private static final PlainPrinter PRINTER = new PlainPrinter(HEAD, Set.of("ESC *"));
    private static final Path RECEIPT = Samples.path("receipt-on-a4.pdf");

    private Browser phone;
    private Path wire;
    private int bytesTorn;

    @Test
    void anOwnerTypesNoAddressAndNoProfile(@TempDir Path folder) throws Exception {
        wire = Files.createFile(folder.resolve("wire"));
        try (Host pi = Host.alone(folder, "pi")) {
            Host shop = pi.neighbour("shop", "192.168.7.50", SERVER);
            shop.start("socat", "-d", "-d", "-u", "TCP-LISTEN:9100,fork,reuseaddr", "OPEN:" + wire + ",append")
                    .await("listening");
            Host.Program server = pi.start(ServerProcess.command(
                            "serve", "--state", folder.resolve("state").toString())
                    .toArray(String[]::new));
            try (Browser browser = Browser.on(shop, folder, SERVER)) {
                phone = browser;
                phone.emulate(PHONE_WIDTH, "light");
                claimsTheServer(server.await("test-page").output());
                findsAndNamesThePrinter();
                checksThePaper();
                printsAReceipt();
                assertThat(phone.errors()).allMatch(error -> error.contains("/session") && error.contains("401"));
            }
        }
    }

    private void claimsTheServer(String greeting) throws IOException {
        Matcher shown = Pattern.compile("open (http://\\S+) and type the code (\\S+)\\.")
                .matcher(greeting);
        assertThat(shown.find()).as(greeting).isTrue();
        assertThat(shown.group(1)).contains(SERVER);
        phone.open(shown.group(1));
        photograph("unclaimed");
        phone.press("Set it up");
        phone.type("#code", "AAAA-AAAA");
        phone.type("#password", "a long password\n");
        phone.awaitText("output", "The code is wrong");
        photograph("wrong-code");
        phone.replace("#code", shown.group(2));
        phone.press("Set the password");
    }

    private void findsAndNamesThePrinter() throws IOException {
        phone.press("Search the network");
        phone.awaitText("#found", "At 192.168.7.50");
        assertThat(wire).isEmptyFile();
        photograph("find");
        phone.press("Use this printer: At 192.168.7.50");
        phone.type("#name", "Front counter");
        photograph("name");
        phone.press("Add the printer");
    }

    private void checksThePaper() throws IOException {
        phone.awaitText("#check", "could not tell");
        photograph("paper");
        phone.press("Print the samples");
        phone.awaitText("h1", "Read the slip");
        tearOff("slip", slip -> {
            assertThat(PlainPrinter.plusSigns(slip)).isEqualTo(1);
            assertThat(HEAD.mm(slip.height())).isLessThan(200);
        });
        phone.type("#picture", "3");
        phone.type("#width", "7");
        phone.type("#cut", "It was not cut");
        photograph("samples");
        phone.press("Save the answers");
        phone.awaitText("#check", "58 mm");
        photograph("model");
        phone.press("Print a test page");
        phone.awaitText("h1", "Does it look right?");
        tearOff(
                "test-page",
                page -> assertThat(HEAD.mm(page.trimmed().height())).isBetween(60.0, 80.0));
        photograph("test");
        phone.press("It looks right");
        phone.awaitText("#connect", "ipp://" + SERVER + ":8631/ipp/print/front-counter");
        photograph("phone");
    }

    private void printsAReceipt() throws Exception {
        phone.click("a.button[href='/printers/front-counter']");
        phone.type("#file", RECEIPT.toString());
        phone.await("document.querySelector('#preview img')?.naturalWidth === 384");
        phone.press("Print");
        phone.awaitText("#sent", "receipt-on-a4.pdf");
        byte[] forItsModel = Pipeline.render(List.of(new Source(RECEIPT, Format.SNIFFED)), HEAD, Settings.NONE)
                .bytes();
        Bitmap right =
                Printed.decode(HEAD, forItsModel).receipts().get(0).paper().trimmed();
        tearOff("receipt", paper -> assertThat(paper.trimmed()).isEqualTo(right));
        phone.press("Rollcast");
        phone.awaitText(".printers", "Front counter");
        assertThat(phone.text(".printers")).contains("Ready", "58 mm").doesNotContain("virtual");
        photograph("home");
    }

    /** Waits until the paper since it was last torn off passes the check, and the printer is at rest. */
    private void tearOff(String name, Consumer<Bitmap> check) throws IOException {
        Wait.patiently().untilAsserted(() -> check.accept(hanging(Files.readAllBytes(wire))));
        phone.await("!document.querySelector('#state').matches('.printing, .stopped')");
        byte[] sent = Files.readAllBytes(wire);
        Bitmap paper = hanging(sent);
        bytesTorn = sent.length;
        if (System.getProperty("pictures") != null) {
            ImageIO.write(paper.toImage(), "png", picture(name).toFile());
        }
    }

    /** One piece, all of it past the tear bar. No reset parts it from the last one, if that may still be printing. */
    private Bitmap hanging(byte[] sent) {
        List<Receipt> pieces =
                PRINTER.print(Arrays.copyOfRange(sent, bytesTorn, sent.length)).receipts();
        assertThat(pieces).map(Receipt::ending).containsExactly(Receipt.Ending.TORN);
        return pieces.get(0).paper();
    }

    private void photograph(String name) throws IOException {
        assertThat(phone.value("document.documentElement.scrollWidth").asInt())
                .as(name)
                .isLessThanOrEqualTo(PHONE_WIDTH);
        if (System.getProperty("pictures") != null) {
            Files.write(picture(name), phone.screenshot());
        }
    }

    private static Path picture(String name) {
        return Path.of(System.getProperty("pictures"), "first-" + name + ".png");
    }
}
