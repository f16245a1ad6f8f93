package rollcast.windows;

import com.sun.jna.Native;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.win32.StdCallLibrary;

/** Windows's table of IPv4 neighbours, which any user may read. */
public final class ArpTable {
    private static final int INSUFFICIENT_BUFFER = 122;
    private static final int FIRST_GUESS_BYTES = 4096;

    private interface IpHelper extends StdCallLibrary {
        IpHelper CALLS = Native.load("iphlpapi", IpHelper.class);

        int GetIpNetTable(byte[] table, IntByReference byteCount, boolean sorted);
    }

    private ArpTable() {}

    /** A MIB_IPNETTABLE, or no bytes if there is none. */
    public static byte[] read() {
        IntByReference byteCount = new IntByReference(FIRST_GUESS_BYTES);
        while (true) {
            byte[] table = new byte[byteCount.getValue()];
            int result = IpHelper.CALLS.GetIpNetTable(table, byteCount, false);
            if (result != INSUFFICIENT_BUFFER) {
                return result == 0 ? table : new byte[0];
            }
        }
    }
}
