package rollcast.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import rollcast.printer.Printer;
import rollcast.server.Options;
import rollcast.server.PrintServer;
import rollcast.setting.SettingException;
import rollcast.setting.Settings;
import rollcast.store.ServerSettings;
import rollcast.store.StateFolder;
import rollcast.transport.DeviceUri;

@Command(
        name = "serve",
        description = "Runs the print server. With no printer yet, it makes a virtual one.",
        footer = {"%nExample:", "  rollcast serve --printer 'till=socket://192.168.1.50?profile=generic-80'"})
final class ServeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private StateOption stateOption;

    @Option(names = "--listen", paramLabel = "ADDRESS", description = "Listen on this address only.")
    private @Nullable InetAddress listen;

    @Option(names = "--port", paramLabel = "PORT", description = "The port (default: 8631; 0 picks a free one).")
    private int port = 8631;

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
    public Integer call() throws IOException, InterruptedException {
        if (port < 0 || port > 0xFFFF) {
            throw new SettingException("--port must be 0 to 65535, not " + port);
        }
        if (!allow.isEmpty()) {
            settings.put(ServerSettings.ALLOW.name(), String.join(",", allow));
        }
        StateFolder state = stateOption.folder();
        Map<String, DeviceUri> declared = new LinkedHashMap<>();
        printers.forEach((name, uri) -> declared.put(name, DeviceUri.parse(uri)));
        if (noDnssd) {
            settings.put(ServerSettings.DNSSD.name(), "none");
        }
        InetSocketAddress address = new InetSocketAddress(listen, port);
        PrintServer server = new PrintServer(new Options(state, address, declared, new Settings(settings)));
        Runtime.getRuntime().addShutdownHook(new Thread(server::close, "shutdown"));
        greet(server, state, server.url().getRawAuthority());
        Thread.currentThread().join();
        return 0;
    }

    private void greet(PrintServer server, StateFolder state, String authority) throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        out.printf("Rollcast is ready at http://%s/%n%n", authority);
        for (Printer printer : server.printers().all()) {
            out.printf("  %s: ipp://%s/ipp/print/%s%n", printer.name(), authority, printer.name());
            if (printer.uri().scheme().equals("virtual")) {
                out.printf("    Its receipts are pictures in %s%n", state.paper(printer.name()));
            }
        }
        server.access()
                .setupCode()
                .ifPresent(code -> out.printf(
                        "%nTo set the admin password, open this link. It works once:%n%n  %ssign-in?code=%s%n",
                        server.url(), code));
        out.printf(
                "%nTo print a first receipt, paste this into another terminal:%n%n  %s print --wait --server http://%s %s%n%n",
                quoted(System.getProperty("rollcast.command", "rollcast")),
                authority,
                quoted(welcome(state).toString()));
        out.flush();
    }

    private static Path welcome(StateFolder state) throws IOException {
        Path file = state.root().resolve("welcome.pdf");
        if (Files.notExists(file)) {
            try (InputStream in = ServeCommand.class.getResourceAsStream("welcome.pdf")) {
                Files.copy(Objects.requireNonNull(in), file);
            }
        }
        return file;
    }

    private static String quoted(String word) {
        return word.matches("[\\w./:@%+=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
