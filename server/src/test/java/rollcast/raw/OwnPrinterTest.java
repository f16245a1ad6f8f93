package rollcast.raw;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.raw.RawPortTest.CUT;
import static rollcast.raw.RawPortTest.PULSE;
import static rollcast.raw.RawPortTest.RESET;
import static rollcast.raw.Shop.count;
import static rollcast.testing.Wait.patiently;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.printer.Printer;
import rollcast.setting.Settings;

/** Each till gets what a printer of its own would give it, however its library splits a receipt. */
@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class OwnPrinterTest {
    static final String PORT = RawPortTest.PATIENT + "&raw-port=";
    static final String BEEP = "\033B\004\001";

    @RegisterExtension
    static final SharedServer SERVER = new SharedServer(Settings.NONE);

    Shop shop = SERVER.newShop();

    @Test
    void modesOutlastAConnectionAndStayWithTheirHost() throws Exception {
        Printer printer = shop.add("till", PORT + shop.port);

        shop.send(2, "\033t\023", "one\n" + CUT);
        shop.send(3, "other\n" + CUT);
        shop.send(2, "two\n" + CUT, RESET, "three\n" + CUT);

        assertThat(shop.awaitSent(printer, "three"))
                .isEqualTo(String.join(
                        CUT,
                        RESET + "\033t\023one\n",
                        RESET + "other\n",
                        RESET + "\033t\023two\n",
                        RESET + RESET + "three\n",
                        ""));
    }

    @Test
    void eachHostPrintsThePictureThatItStored() throws Exception {
        Printer printer = shop.add("till", PORT + shop.port);
        String store = "\034q\001\001\0\001\0";
        String raster = "\035v0\0\001\0\010\0";

        shop.send(2, store + "\377" + "\0".repeat(7));
        shop.send(3, store + "\0".repeat(7) + "\377");
        shop.send(2, RESET + "\034p\001\0two\n" + CUT);
        shop.send(3, RESET + "\034p\001\0three\n" + CUT);

        assertThat(shop.awaitSent(printer, "three"))
                .contains(raster + "\200".repeat(8) + "two", raster + "\001".repeat(8) + "three");
    }

    @Test
    void aLogoUnderAKeyReachesAPrinterThatCannotStoreIt() throws Exception {
        Printer printer = shop.add("till", "profile=generic-58&" + PORT + shop.port);

        shop.send(2, "\035(L\015\0000C0AB\001\010\0\002\0001\360\017", RESET + "\035(L\006\0000EAB\001\001soup\n");

        assertThat(shop.awaitSent(printer, "soup"))
                .contains("\035v0\0\001\0\002\0\360\017soup")
                .doesNotContain("\035(L");
    }

    @Test
    void aLineAndAFeedOnConnectionsOfTheirOwnReachThePaper() throws Exception {
        Printer printer = shop.add("till", "profile=generic-58&" + PORT + shop.port);

        shop.send(2, "milk ", "1.20\n", "\n".repeat(6));

        assertThat(shop.awaitSent(printer, "\n".repeat(6)).replace(RESET, "")).isEqualTo("milk 1.20" + "\n".repeat(7));
    }

    @Test
    void aReceiptInPartsIsOneJobWithItsBeepAndItsPulse() throws Exception {
        Printer printer = shop.add("till", PORT + shop.port);
        shop.server.printers().setPaused(printer, true);

        shop.send(2, "LIST\n", "milk\n");
        shop.send(3, "soup\n" + CUT + RESET + BEEP);
        shop.send(2, "eggs\n", "\033d\006" + CUT, BEEP, PULSE, "tea\n" + CUT);
        assertThat(shop.server.spool().queue(printer)).hasSize(3);
        shop.server.printers().setPaused(printer, false);

        assertThat(shop.awaitSent(printer, "tea").replace(RESET, "").replace(PULSE, ""))
                .isEqualTo("LIST\nmilk\neggs\n\033d\006" + CUT + BEEP + "soup\n" + CUT + BEEP + "tea\n" + CUT);
    }

    @Test
    void aReceiptInPartsMovesWholeToANarrowerFallback() throws Exception {
        Printer bar = shop.add("bar", "profile=generic-58&raw=allow");
        Printer till = shop.addOff("till", PORT + shop.port + "&fallback=" + shop.name("bar") + "&fallback-after=1h");

        shop.send(2, "LIST\n", "milk\n", "eggs\n", "-----\n", "\033d\006\035V\0" + RESET + BEEP);
        shop.admin.send("PATCH", shop.path("till"), "{'settings': {'fallback-after': '0'}}");

        assertThat(shop.awaitSent(bar, BEEP)).doesNotContain("milk", "\035V").endsWith(BEEP);
        assertThat(shop.history(bar)).singleElement().satisfies(job -> {
            assertThat(job.routing().origin()).isEqualTo(till.id());
            assertThat(job.warnings()).isEmpty();
        });
    }

    @Test
    void aTillThatAsksFirstIsToldOnlineIfAFallbackWouldPrint() throws Exception {
        int offlineBit = 0x08;
        shop.add("bar", "");
        shop.addOff("till", PORT + shop.port + "&fallback=" + shop.name("bar"));
        try (Socket till = shop.connect(2)) {
            Callable<Integer> offline = () -> {
                Shop.write(till, "\020\004\001");
                return till.getInputStream().read() & offlineBit;
            };
            assertThat(offline.call()).as("the fallback takes no raw jobs").isEqualTo(offlineBit);

            shop.add("bar", "raw=allow");

            patiently().until(() -> offline.call() == 0);
        }
    }

    @Test
    void twoSendersNeverShareASlip() throws Exception {
        Printer printer = shop.add("till", "raw-silence-ms=100&raw-port=" + shop.port);

        try (Socket stalled = shop.connect(2)) {
            Shop.write(stalled, RESET + "TABLE 4\n1 STEAK\n");
            shop.awaitSent(printer, "STEAK");
            shop.send(3, RESET + "TABLE 7\n1 SALAD\n" + CUT);
            shop.awaitSent(printer, "SALAD");
            Shop.write(stalled, "NO NUTS\n" + CUT);

            assertThat(shop.awaitSent(printer, "NUTS")).containsSubsequence("STEAK", CUT, "SALAD", CUT, "NUTS", CUT);
        }
    }

    @Test
    void aReceiptInPartsBeepsOnce() throws Exception {
        Printer printer = shop.add("till", "beep=buzzer&" + PORT + shop.port);

        shop.send(2, "soup\n", "bread\n", CUT + BEEP + "tea\n" + CUT + BEEP);

        assertThat(count(shop.awaitSent(printer, "tea").replace(BEEP, ""), "\033B"))
                .isEqualTo(2);
    }

    @Test
    void twoPrintersShareAPortAtTwoAddresses() throws Exception {
        Printer front = shop.add("front", PORT + shop.port);
        Printer bar = shop.add("bar", "raw-address=127.0.0.5&raw-port=" + shop.port);

        shop.send(2, "soup\n" + CUT);
        try (Socket till = new Socket("127.0.0.5", shop.port)) {
            Shop.write(till, "beer\n" + CUT);
        }

        assertThat(shop.awaitSent(bar, "beer")).doesNotContain("soup");
        assertThat(shop.awaitSent(front, "soup")).doesNotContain("beer");
    }

    @Test
    void aPortThatCannotBeOpenedIsAFaultUntilItIsGivenUp() throws Exception {
        try (ServerSocket other = new ServerSocket(shop.port, 1, InetAddress.getLoopbackAddress())) {
            shop.add("till", "raw-port=" + other.getLocalPort());
            assertThat(shop.admin.get("/healthz").text()).contains("port " + shop.port);

            shop.add("till", "");
            assertThat(shop.admin.get("/healthz").text()).doesNotContain("port " + shop.port);
        }
    }

    /** A picture that ends early, and one that announces more than any printer takes. */
    @ParameterizedTest
    @ValueSource(strings = {"\035v0\0\110\0\144\0", "\035v0\0\377\377\377\377"})
    void theOwnerIsToldOfAReceiptThatBrokeOffInsideACommand(String header) throws Exception {
        Printer printer = shop.add("till", PORT + shop.port);
        shop.send(2, "whole\n" + CUT + "\033");
        shop.awaitSent(printer, "whole");
        assertThat(shop.problems("till")).as("a stray byte is no receipt").isEmpty();

        shop.send(2, header + "\0".repeat(1000));

        assertThat(shop.problems("till")).containsExactly("receipt-lost");
    }

    @Test
    void aRawAddressThatIsTheServersOwnTakesNoOtherPrintersReceipts() throws Exception {
        Printer till = shop.add("till", PORT + shop.port);
        shop.add("bar", "raw-address=127.0.0.1&raw-port=" + shop.port);
        assertThat(shop.problems("bar")).containsExactly("raw-port-taken");

        shop.send(2, "soup\n" + CUT);

        assertThat(shop.awaitSent(till, "soup")).endsWith(CUT);
        shop.add("bar", "");
        assertThat(shop.problems("bar")).isEmpty();
    }
}
