package rollcast.windows;

import com.sun.jna.platform.win32.Advapi32Util;
import com.sun.jna.platform.win32.Win32Exception;
import com.sun.jna.platform.win32.WinReg;
import java.util.Map;

/** Reads HKEY_LOCAL_MACHINE. */
final class Registry {
    private Registry() {}

    /** The key's values; empty if it is missing or may not be read. */
    static Map<String, Object> values(String key) {
        try {
            return Advapi32Util.registryGetValues(WinReg.HKEY_LOCAL_MACHINE, key);
        } catch (Win32Exception missing) {
            return Map.of();
        }
    }
}
