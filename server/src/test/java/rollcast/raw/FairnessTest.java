package rollcast.raw;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.raw.RawPortTest.CUT;
import static rollcast.raw.RawPortTest.PULSE;
import static rollcast.testing.Wait.patiently;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.limits.CostlyPdfs;
import rollcast.printer.Printer;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.testing.Servers;

/** No sender holds the others up. Were one to, these tests would run out of time. */
@Tag("slow")
class FairnessTest {
    @RegisterExtension
    static final SharedServer SERVER = new SharedServer(Settings.fromQuery("render-seconds=3600"));

    Shop shop = SERVER.newShop();

    @Test
    void aSlowRenderLetsOtherHostsPassButNotItsOwn() throws Exception {
        Printer printer = shop.add("till", "raw-port=" + shop.port);
        String slow = shop.admin
                .post(shop.path("till") + "/jobs", CostlyPdfs.endless())
                .field("id");
        shop.send(1, "own\n" + CUT);
        shop.send(2, "other\n" + CUT);
        patiently().until(() -> shop.history(printer).size() == 1);

        shop.admin.send("POST", "jobs/" + slow + "/cancel", "");

        assertThat(shop.awaitSent(printer, "own")).containsSubsequence("other", "own");
    }

    @Test
    void drawingIsHeldToTheWorkersDeadline(@TempDir Path folder) throws Exception {
        try (PrintServer hasty = Servers.start(folder.resolve("state"), Settings.fromQuery("render-seconds=1"))) {
            shop = new Shop(hasty, folder.resolve("state"));
            Printer printer = shop.add("till", "profile=generic-58&max-length=100m&raw-port=" + shop.port);
            StringBuilder codes = new StringBuilder("\035h\001\035w\001");
            for (int number = 0; number < 20_000; number++) {
                codes.append("\035ka\050\001\005\0").append(10_000 + number);
            }

            shop.send(2, codes + CUT);

            assertThat(patiently()
                            .until(() -> shop.history(printer), jobs -> !jobs.isEmpty())
                            .get(0)
                            .message()
                            .text())
                    .contains("render-seconds");
        }
    }

    @Test
    void idleConnectionsOfOthersGiveWay() throws Exception {
        List<Socket> held = new ArrayList<>();
        try {
            Printer printer = shop.add("till", "raw-port=" + shop.port);
            for (int count = 0; count < 256; count++) {
                held.add(shop.connect(2 + count % 2));
            }

            shop.send(4, "soup\n" + CUT);

            assertThat(shop.awaitSent(printer, "soup")).endsWith(CUT);
        } finally {
            for (Socket socket : held) {
                socket.close();
            }
        }
    }

    @Test
    void aHostThatStallsInLargePicturesLosesOneOfThem() throws Exception {
        String unfinished = "\035v0\0\110\0\377\377" + "\0".repeat(4_500_000);
        Printer printer = shop.add("till", "raw-port=" + shop.port);
        try (Socket first = shop.connect(2);
                Socket second = shop.connect(2)) {
            Shop.write(first, unfinished);
            Shop.write(second, unfinished);
            shop.send(3, "soup\n" + CUT);
            first.setSoTimeout(30_000);

            assertThat(first.getInputStream().read())
                    .as("closed long before its minute is over")
                    .isEqualTo(-1);
            assertThat(shop.awaitSent(printer, "soup")).doesNotContain("\035v0");
            assertThat(shop.problems("till")).containsExactly("receipt-lost");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"POST / HTTP/1.1\r\nHost: shop\r\n\r\n", "GET /LONG", "\026\003\001\002\0\001"})
    void aBrowserPrintsNothing(String opening) throws Exception {
        Printer printer = shop.add("till", "raw-port=" + shop.port);

        shop.send(2, opening.replace("LONG", "a".repeat(2000)) + "\nweb\n" + PULSE + CUT, "POST / PARCELS\n" + CUT);

        assertThat(shop.awaitSent(printer, "PARCELS")).doesNotContain("web", PULSE);
    }

    @Test
    void aTillThatOnlyPollsIsLetGoAtAStop() throws Exception {
        shop.add("till", "raw-port=" + shop.port);
        try (Socket till = shop.connect(2)) {
            Shop.write(till, "\020\004\001");
            till.getInputStream().read();
            shop.add("till", "");

            int answers = 0;
            try {
                do {
                    Thread.sleep(100);
                    Shop.write(till, "\020\004\001");
                } while (till.getInputStream().read() >= 0 && ++answers < 100);
            } catch (IOException closed) {
                // The poll and the close have crossed.
            }

            assertThat(answers).isLessThan(20);
        }
    }
}
