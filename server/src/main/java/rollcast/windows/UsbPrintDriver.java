package rollcast.windows;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.platform.win32.Guid;
import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.SetupApi;
import com.sun.jna.platform.win32.WinBase;
import com.sun.jna.platform.win32.WinNT;
import com.sun.jna.platform.win32.WinNT.HANDLE;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The real driver. */
final class UsbPrintDriver implements UsbPrint {
    private static final String INTERFACE_CLASS = "{28d78fad-5a12-11d1-ae5b-0000f803a8c2}";
    private static final int LOCATION_PATHS = 0x23;
    private static final int TEXT_BYTES = 2048;

    @Override
    public List<Listed> list() {
        SetupApi setup = SetupApi.INSTANCE;
        Guid.GUID printers = new Guid.GUID(INTERFACE_CLASS);
        HANDLE set = setup.SetupDiGetClassDevs(
                printers, null, null, SetupApi.DIGCF_PRESENT | SetupApi.DIGCF_DEVICEINTERFACE);
        if (WinBase.INVALID_HANDLE_VALUE.equals(set)) {
            return List.of();
        }
        try (Memory text = new Memory(TEXT_BYTES)) {
            List<Listed> found = new ArrayList<>();
            var each = new SetupApi.SP_DEVICE_INTERFACE_DATA();
            for (int index = 0; setup.SetupDiEnumDeviceInterfaces(set, null, printers, index, each); index++) {
                var device = new SetupApi.SP_DEVINFO_DATA();
                // SP_DEVICE_INTERFACE_DETAIL_DATA: its own size with one letter, then the path.
                text.setInt(0, Native.POINTER_SIZE == Long.BYTES ? 8 : 6);
                if (setup.SetupDiGetDeviceInterfaceDetail(set, each, text, TEXT_BYTES, null, device)) {
                    String path = text.getWideString(Integer.BYTES);
                    boolean isLocated = setup.SetupDiGetDeviceRegistryProperty(
                            set, device, LOCATION_PATHS, null, text, TEXT_BYTES, null);
                    found.add(new Listed(path, isLocated ? text.getWideString(0) : ""));
                }
            }
            return found;
        } finally {
            setup.SetupDiDestroyDeviceInfoList(set);
        }
    }

    @Override
    public File open(String path) throws WindowsError {
        HANDLE file = Kernel32.INSTANCE.CreateFile(
                path,
                WinNT.GENERIC_READ | WinNT.GENERIC_WRITE,
                WinNT.FILE_SHARE_READ | WinNT.FILE_SHARE_WRITE,
                null,
                WinNT.OPEN_EXISTING,
                WinNT.FILE_FLAG_OVERLAPPED,
                null);
        if (WinBase.INVALID_HANDLE_VALUE.equals(file)) {
            throw new WindowsError(Native.getLastError());
        }
        return new OverlappedFile(file);
    }

    /** The spooler notes the name of a printer's port, such as USB001, under the printer's path. */
    @Override
    public boolean hasQueue(String path) {
        Map<String, Object> port = Registry.values("SYSTEM\\CurrentControlSet\\Control\\DeviceClasses\\"
                + INTERFACE_CLASS + "\\" + path.replace('\\', '#') + "\\#\\Device Parameters");
        return port.get("Port Number") instanceof Integer number
                && WindowsQueue.anyPrintsTo("%s%03d".formatted(port.getOrDefault("Base Name", "USB"), number));
    }
}
