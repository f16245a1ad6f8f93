package rollcast.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WindowsNeighbourTableTest {
    @Test
    void keepsOnlyTheHostsWhoseAddressIsSure() throws Exception {
        // The adapter, the length of the hardware address, that address, the IP address and the type.
        String table = """
                06000000
                0b000000 06000000 0026ab0102030000 c0a80132 03000000
                0b000000 06000000 0026ab0102040000 c0a80133 02000000
                0b000000 06000000 ffffffffffff0000 c0a801ff 04000000
                0b000000 06000000 0026ab0102050000 c0a80134 03000000
                0c000000 06000000 0026ab0102060000 c0a80134 03000000
                0c000000 06000000 0026ab0102030000 c0a80132 03000000
                """;

        assertThat(new WindowsNeighbourTable(() -> HexFormat.of().parseHex(table.replaceAll("\\s", ""))).read())
                .isEqualTo(Map.of(InetAddress.getByName("192.168.1.50"), new HardwareAddress("00:26:ab:01:02:03")));
        assertThat(new WindowsNeighbourTable(() -> new byte[0]).read()).isEmpty();
    }
}
