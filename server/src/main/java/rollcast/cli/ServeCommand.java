package rollcast.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import rollcast.printer.PrinterName;
import rollcast.server.Options;
import rollcast.server.PrintServer;
import rollcast.setting.SettingException;
import rollcast.setting.Settings;
import rollcast.store.ServerSettings;
import rollcast.store.StateFolder;
import rollcast.transport.DeviceUri;
import rollcast.transport.TypedAddress;

@Command(
        name = "serve",
        description = "Runs the print server. With no printer yet, it makes a virtual one.",
        footer = {
            "  rollcast serve --printer 'till=socket://192.168.1.50?profile=generic-80'",
            "  ROLLCAST_PRINTERS='till=socket://10.0.0.5 bar=socket://10.0.0.6' rollcast serve",
            "  ROLLCAST_SETTINGS='dnssd=none&keep-documents=1h' rollcast serve"
        })
final class ServeCommand implements Callable<Integer>, NativeLibraries.User {
    @Spec
    private CommandSpec spec;

    @Mixin
    private StateOption stateOption;

    @Option(names = "--listen", paramLabel = "ADDRESS", description = "Listen on this address only.")
    private @Nullable InetAddress listen;

    @Option(names = "--port", paramLabel = "PORT", description = "The port (default: 8631; 0 picks a free one).")
    private int port = Ports.DEFAULT;

    @Option(names = "--no-dnssd", description = "Do not announce the printers on the network.")
    private boolean noDnssd;

    @Option(names = "--printer", paramLabel = "NAME=DEVICE-URI", description = "Creates or updates a printer.")
    private Map<String, String> printers = new LinkedHashMap<>();

    @Option(
            names = "--allow",
            paramLabel = "RANGE",
            split = ",",
            description = "Who may print, such as 192.168.1.0/24 (default: local, the local network).")
    private List<String> allow = new ArrayList<>();

    @Option(names = "-o", paramLabel = "KEY=VALUE", description = "A server setting.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Override
    public void placeNativeLibraries() throws IOException {
        NativeLibraries.placeForServer(stateOption.folder());
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Ports.requireValid(port);
        if (!allow.isEmpty()) {
            settings.put(ServerSettings.ALLOW.name(), String.join(",", allow));
        }
        StateFolder state = stateOption.folder();
        Shell shell = Shell.of(spec);
        Map<String, DeviceUri> declared = printersIn(shell);
        printers.forEach((name, uri) -> declare(name, uri, declared));
        if (noDnssd) {
            settings.put(ServerSettings.DNSSD.name(), "none");
        }
        InetSocketAddress address = new InetSocketAddress(listen, port);
        Settings inherited =
                shell.variable("ROLLCAST_SETTINGS").map(Settings::fromQuery).orElse(Settings.NONE);
        Options options = new Options(state, address, declared, new Settings(settings).over(inherited));
        Optional<PrintServer> server = ShutdownHook.start(options);
        if (server.isPresent()) {
            new Greeting(server.get(), state, address.getAddress().isAnyLocalAddress())
                    .show(spec.commandLine().getOut(), shell);
        }
        Thread.currentThread().join();
        return 0;
    }

    private static Map<String, DeviceUri> printersIn(Shell shell) {
        Map<String, DeviceUri> declared = new LinkedHashMap<>();
        for (String entry : shell.variable("ROLLCAST_PRINTERS")
                .map(all -> List.of(all.split("\\s+")))
                .orElse(List.of())) {
            String[] nameAndUri = entry.split("=", 2);
            if (nameAndUri.length < 2 || nameAndUri[0].contains(":")) {
                throw new SettingException("ROLLCAST_PRINTERS has \"" + entry
                        + "\", which is not NAME=URI; write till=socket://HOST, say");
            }
            declare(nameAndUri[0], nameAndUri[1], declared);
        }
        return declared;
    }

    private static void declare(String typedName, String address, Map<String, DeviceUri> declared) {
        PrinterName name = PrinterName.of(typedName);
        declared.put(name.inAddress(), name.shownIn(TypedAddress.parse(address)));
    }
}
