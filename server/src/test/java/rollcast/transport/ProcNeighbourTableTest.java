package rollcast.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProcNeighbourTableTest {
    @TempDir
    Path folder;

    @Test
    void readsCompleteEntriesOfTheInterfaceThatIsUsed() throws IOException {
        Path file = Files.writeString(folder.resolve("arp"), """
                IP address       HW type     Flags       HW address            Mask     Device
                10.0.0.50        0x1         0x2         00:26:AB:01:02:03     *        eth0
                10.0.0.51        0x1         0x0         00:26:ab:01:02:04     *        eth0
                10.0.0.52        0x1         0x6         00:00:00:00:00:00     *        eth0
                10.0.0.53        0x300       0x2         0a:00:00:35           *        tunl0
                127.0.0.9        0x1         0x2         00:26:ab:01:02:05     *        wlan0
                127.0.0.9        0x1         0x2         00:26:ab:01:02:06     *        lo
                """);

        assertThat(new ProcNeighbourTable(file).read())
                .isEqualTo(Map.of(
                        InetAddress.getByName("10.0.0.50"), new HardwareAddress("00:26:ab:01:02:03"),
                        InetAddress.getByName("127.0.0.9"), new HardwareAddress("00:26:ab:01:02:06")));
    }

    @Test
    void isEmptyOnAnotherSystem() {
        assertThat(new ProcNeighbourTable(folder.resolve("missing")).read()).isEmpty();
    }
}
