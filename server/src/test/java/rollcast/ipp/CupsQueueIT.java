package rollcast.ipp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.emulator.Event;
import rollcast.emulator.Receipt;
import rollcast.testing.Barcodes;
import rollcast.testing.Bench;
import rollcast.testing.PrivateCups;
import rollcast.testing.Reading;
import rollcast.testing.Samples;
import rollcast.testing.ServerProcess;
import rollcast.testing.Tools;
import rollcast.testing.Wait;

/** A Linux desktop's day: a driverless queue in a real cupsd. */
class CupsQueueIT {
    static final Path RECEIPT = Samples.path("receipt-80.pdf");

    @Test
    void lpPrintsCopiesAndLpstatShowsThePaperRunningOut(@TempDir Path state) throws Exception {
        try (PrivateCups cups = new PrivateCups();
                Bench bench = new Bench("socket generic-80");
                ServerProcess server = new ServerProcess(state, "--printer", "till=" + bench.uri)) {
            cups.addQueue("till", server.client("till").uri(), "-m", "everywhere");

            cups.run("lp", "-d", "till", "-n", 2, RECEIPT);
            cups.awaitEmpty("till");
            assertReceipts(bench, 2);
            assertThat(status(cups)).contains("Alerts: none");

            bench.printer.injectAfterRows(400, Event.PAPER_OUT);
            cups.run("lp", "-d", "till", RECEIPT);
            Wait.patiently().untilAsserted(() -> assertThat(status(cups)).containsPattern("Alerts:.*media-empty"));
            assertReceipts(bench, 2);

            bench.printer.inject(Event.LOAD);
            cups.awaitEmpty("till");
            assertReceipts(bench, 3);
        }
    }

    /** A queue that starts with the roll, as older ones do: CUPS shrinks each page to 80 by 297 mm. */
    @Test
    void lpWithNoOptionsPrintsA4LetterAndALongReceiptReadably(@TempDir Path state, @TempDir Path folder)
            throws Exception {
        Tools.require("tesseract");
        Tools.require("zbarimg");
        try (PrivateCups cups = new PrivateCups();
                Bench bench = new Bench("socket generic-80");
                ServerProcess server =
                        new ServerProcess(state, "--printer", "till=" + bench.uri + "&default-paper=roll")) {
            cups.addQueue("till", server.client("till").uri(), "-m", "everywhere");
            List<Reading> readings = new ArrayList<>();
            for (String sample : List.of("invoice-a4.pdf", "receipt-letter.pdf", "receipt-3276mm.pdf")) {
                cups.run("lp", "-d", "till", Samples.path(sample));
                cups.awaitEmpty("till");
                assertThat(bench.tray).hasSize(readings.size() + 1);
                readings.add(Reading.of(bench.tray.get(readings.size()).paper(), folder));
            }

            assertThat(readings)
                    .allSatisfy(
                            paper -> assertThat(paper.medianHeightDots() / 8).isGreaterThan(1.8));
            assertThat(readings.get(0).text()).contains("Paper clips 6 54.82 76.02", "Desk lamp 2 85.80 34.11");
            assertThat(readings.get(0).codes()).hasSize(1);
            assertThat(readings.get(1).text()).contains("Rye bread 57.24", "Total 318.45");
            assertThat(readings.get(2).codes()).hasSize(2);
        }
    }

    private static String status(PrivateCups cups) {
        return cups.run("lpstat", "-l", "-p", "till");
    }

    private static void assertReceipts(Bench bench, int count) {
        assertThat(bench.printer.faults()).isEmpty();
        assertThat(bench.tray).hasSize(count).allSatisfy(receipt -> {
            assertThat(receipt.ending()).isEqualTo(Receipt.Ending.CUT);
            assertThat(Barcodes.on(receipt.paper()))
                    .contains("TL520396698329", "https://example.org/r/695495266269?till=4&lang=en");
        });
    }
}
