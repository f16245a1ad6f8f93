package rollcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import rollcast.cli.client.Client;
import rollcast.cli.client.Server;
import rollcast.find.KnownPrinter;
import rollcast.find.NetworkSearch;
import rollcast.http.Json;
import rollcast.profile.Profiles;
import rollcast.transport.DeviceUri;
import rollcast.transport.attached.Attached;
import rollcast.transport.attached.Survey;
import rollcast.transport.queue.LoopGuard;
import rollcast.windows.Windows;

@Command(
        name = "devices",
        description =
                "Lists USB printers, serial ports and queues, each with a device URI. It searches the network only if asked.",
        footer = {"  rollcast devices --network", "  rollcast devices --json"})
final class DevicesCommand implements Callable<Integer>, NativeLibraries.User {
    private final Function<Profiles, Survey> survey;

    @Spec
    private CommandSpec spec;

    @Option(names = "--json", description = "Writes the list as JSON.")
    private boolean json;

    @Option(names = "--network", description = "Also searches the local network, which takes a few seconds.")
    private boolean network;

    @Option(
            names = "--listen",
            paramLabel = "ADDRESS",
            description = "Searches only this address's network (default: as the running server listens).")
    private @Nullable InetAddress listen;

    @Mixin
    private StateOption stateOption;

    DevicesCommand() {
        survey = profiles -> Survey.take(profiles, loops());
    }

    DevicesCommand(Function<Profiles, Survey> survey) {
        this.survey = survey;
    }

    @Override
    public void placeNativeLibraries() {
        NativeLibraries.placeForCommand(stateOption.folder());
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Profiles profiles = Profiles.loadSound(stateOption.folder().profiles(), fault -> {});
        List<KnownPrinter> known = knownPrinters();
        Survey found = KnownPrinter.mark(survey.apply(profiles), known);
        if (network) {
            found = found.and(
                    new NetworkSearch(searchedFrom(), profiles, () -> known).run(NetworkSearch.PRINTING_PORT));
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(Json.pretty(found));
            return 0;
        }
        found.devices().forEach(device -> show(device, new Terminal(out)));
        if (network
                && found.devices().stream().noneMatch(device -> device.kind().equals("network"))) {
            out.println("No printer is found on the network.");
        }
        String hint = network ? "" : " For a network printer, add --network, or use socket://HOST:9100.";
        out.println(
                found.devices().isEmpty()
                        ? "No USB printer or serial port is found." + hint
                        : "To use one: rollcast add NAME " + (Windows.isHost() ? "\"URI\"" : "'URI'"));
        found.problems().forEach(problem -> new Terminal(spec.commandLine().getErr()).println("rollcast: " + problem));
        return 0;
    }

    /** The printers of the server that runs in the state folder. The list of devices is still useful without them. */
    private List<KnownPrinter> knownPrinters() {
        try {
            Optional<Server> server = Server.of(stateOption.folder());
            List<JsonNode> printers = server.isEmpty()
                    ? List.of()
                    : new Client(server.get(), null).printers().valueStream().toList();
            return printers.stream()
                    .filter(printer -> !printer.path("uri").asText("").isEmpty())
                    .map(printer -> new KnownPrinter(
                            printer.path("name").asText(),
                            DeviceUri.parse(printer.path("uri").asText("")),
                            printer.path("hardwareAddress").asText("")))
                    .toList();
        } catch (IOException e) {
            new Terminal(spec.commandLine().getErr())
                    .println("rollcast: the printers that are set up are not marked. " + Failures.describe(e));
            return List.of();
        }
    }

    /** Knows the queues that lead to the port of the server that runs in the state folder. */
    private LoopGuard loops() {
        try {
            int own = Server.of(stateOption.folder())
                    .map(server -> server.url().getPort())
                    .orElse(Ports.DEFAULT);
            return new LoopGuard(port -> port == own, id -> false);
        } catch (IOException unreadable) {
            return LoopGuard.withoutServer();
        }
    }

    /** {@code --listen}, or else the running server's address. One that listens everywhere calls itself localhost. */
    private InetAddress searchedFrom() throws IOException {
        Optional<String> host = Server.of(stateOption.folder())
                .map(server -> server.url().getHost())
                .filter(name -> !name.equals("localhost"));
        return listen != null ? listen : InetAddress.getByName(host.orElse("0.0.0.0"));
    }

    private static void show(Attached device, Terminal out) {
        boolean serial = device.kind().equals("serial");
        out.println(device.title());
        out.println("  " + Shell.pastable(device.uri()));
        if (!device.hardwareAddress().isEmpty()) {
            out.println("  Hardware address: " + device.hardwareAddress());
        }
        boolean isNew = device.setUpAs().isEmpty();
        if (!isNew) {
            out.println("  It is already set up, as " + device.setUpAs() + ".");
        }
        boolean ruledOut = device.kind().equals("network") && !device.problem().isEmpty();
        if (isNew && device.profile().isEmpty() && !ruledOut) {
            out.println("  The model is not known. Once it is added, rollcast calibrate finds it out.");
        }
        if (isNew && serial) {
            out.println("  Add baud and flow as the printer's self-test page shows them.");
        }
        if (isNew && device.kind().equals("queue")) {
            out.println("  An installed queue cannot report paper or faults. Prefer the printer's own address.");
        }
        if (!device.problem().isEmpty()) {
            out.println("  " + device.problem() + ".");
        }
        out.println("");
    }
}
