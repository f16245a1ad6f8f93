package rollcast.ipp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.emulator.Event;
import rollcast.emulator.Receipt;
import rollcast.testing.Barcodes;
import rollcast.testing.Bench;
import rollcast.testing.PrivateCups;
import rollcast.testing.Samples;
import rollcast.testing.ServerProcess;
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
