package rollcast.raw;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.raw.RawPortTest.CUT;
import static rollcast.raw.RawPortTest.PULSE;
import static rollcast.testing.Wait.patiently;

import java.net.Socket;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.testing.Servers;

@Tag("slow")
class HoldBackTest {
    private static final String REAL_TIME_PULSE = "\020\024\001\000\002";
    private static final String SECOND_DRAWER = "\033p\001\031\372";
    private static final String POLL = "\020\004\001";

    @Test
    void pulsesThatWaitedForRoomAreDroppedAndLaterOnesAreNot(@TempDir Path folder) throws Exception {
        Path state = folder.resolve("state");
        try (PrintServer server =
                Servers.start(state, Settings.fromQuery("max-queued-jobs=1&connections-per-host=2"))) {
            Shop shop = new Shop(server, state);
            Printer printer = shop.add("till", "raw-port=" + shop.port);
            server.printers().setPaused(printer, true);
            shop.send(2, "first\n" + CUT);
            try (Socket staysOpen = shop.connect(3)) {
                Shop.write(staysOpen, "held\n" + CUT + PULSE + "unread\n" + CUT + PULSE + REAL_TIME_PULSE);
                // The last of these is not even served until the first has ended.
                for (String bytes : new String[] {PULSE + "closed\n" + CUT, PULSE, REAL_TIME_PULSE + "last\n" + CUT}) {
                    try (Socket till = shop.connect(4)) {
                        Shop.write(till, bytes);
                    }
                }
                // Time itself is the condition: a pulse may wait 3 s, and a till tries again each second.
                Thread.sleep(4500);
                server.printers().setPaused(printer, false);
                patiently().until(() -> shop.history(printer).size() == 5);

                // Polls leave no long silence, and yet the till must be seen to have caught up.
                for (int poll = 0; poll < 12; poll++) {
                    Shop.write(staysOpen, POLL);
                    staysOpen.getInputStream().read();
                    Thread.sleep(100);
                }
                Shop.write(staysOpen, "fresh\n" + CUT + SECOND_DRAWER);

                assertThat(shop.awaitSent(printer, SECOND_DRAWER))
                        .contains("first", "held", "unread", "closed", "last", "fresh")
                        .doesNotContain(PULSE, REAL_TIME_PULSE);
                assertThat(shop.history(printer))
                        .filteredOn(job -> job.warnings().stream()
                                .map(Message::code)
                                .anyMatch(MessageCode.DRAWER_TOO_LATE::equals))
                        .hasSize(3);
                assertThat(shop.problems("till")).containsExactly("drawer-stayed-shut");
            }
        }
    }
}
