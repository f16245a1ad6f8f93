package rollcast.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import rollcast.server.Options;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.store.StateFolder;
import rollcast.transport.DeviceUri;

/** Whole servers inside the test's own process, on a free loopback port. */
public final class Servers {
    private Servers() {}

    /** Each of {@code printers} is NAME=DEVICE-URI. */
    public static PrintServer start(Path state, String... printers) throws IOException {
        return start(state, Settings.NONE, printers);
    }

    public static PrintServer start(Path state, Settings settings, String... printers) throws IOException {
        Map<String, DeviceUri> declared = new LinkedHashMap<>();
        for (String printer : printers) {
            String[] nameAndUri = printer.split("=", 2);
            declared.put(nameAndUri[0], DeviceUri.parse(nameAndUri[1]));
        }
        InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        return new PrintServer(new Options(new StateFolder(state), address, declared, settings));
    }
}
