package rollcast.transport;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Windows's MIB_IPNETTABLE: a count, and then that many rows. */
record WindowsNeighbourTable(Supplier<byte[]> source) implements NeighbourTable {
    private static final int ROW_BYTES = 24;
    private static final int HARDWARE_OFFSET = 8;
    private static final int IP_OFFSET = 16;
    private static final int TYPE_OFFSET = 20;

    /** The type of a host that did not answer. */
    private static final int INVALID = 2;

    /** Reads the table. A host whose rows differ between two adapters is left out, since one of them is stale. */
    @Override
    public Map<InetAddress, HardwareAddress> read() {
        byte[] bytes = source.get();
        ByteBuffer numbers = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        Map<InetAddress, HardwareAddress> table = new HashMap<>();
        Set<InetAddress> doubtful = new HashSet<>();
        for (int index = 0; bytes.length > 0 && index < numbers.getInt(0); index++) {
            int row = Integer.BYTES + index * ROW_BYTES;
            InetAddress host = ipv4(Arrays.copyOfRange(bytes, row + IP_OFFSET, row + TYPE_OFFSET));
            HardwareAddress.at(bytes, row + HARDWARE_OFFSET)
                    .filter(any -> numbers.getInt(row + TYPE_OFFSET) != INVALID)
                    .filter(hardware ->
                            !table.computeIfAbsent(host, first -> hardware).equals(hardware))
                    .ifPresent(other -> doubtful.add(host));
        }
        table.keySet().removeAll(doubtful);
        return table;
    }

    private static InetAddress ipv4(byte[] bytes) {
        try {
            return InetAddress.getByAddress(bytes);
        } catch (UnknownHostException wrongLength) {
            throw new IllegalArgumentException(wrongLength);
        }
    }
}
