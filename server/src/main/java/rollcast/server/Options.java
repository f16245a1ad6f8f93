package rollcast.server;

import java.net.InetSocketAddress;
import java.util.Map;
import rollcast.setting.Settings;
import rollcast.store.StateFolder;
import rollcast.transport.DeviceUri;

/**
 * How a server is started.
 *
 * @param printers those to create or update, by name
 */
public record Options(
        StateFolder state, InetSocketAddress address, Map<String, DeviceUri> printers, Settings settings) {}
