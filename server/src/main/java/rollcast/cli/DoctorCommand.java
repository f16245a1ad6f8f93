package rollcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import rollcast.cli.client.Client;
import rollcast.cli.client.Refused;
import rollcast.cli.client.Server;
import rollcast.http.Json;
import rollcast.profile.Profiles;
import rollcast.setting.Setting;
import rollcast.transport.attached.Survey;

/** Checks the server, its printers and the network. It opens no printer, since many take only one connection. */
@Command(
        name = "doctor",
        description = "Looks for the usual faults, and says how to fix them.",
        footer = {"  rollcast doctor", "  sudo rollcast doctor"})
final class DoctorCommand extends ClientCommand implements NativeLibraries.User {
    @Option(names = "--port", paramLabel = "PORT", description = "The port to check if no server runs (default: 8631).")
    private int port = Ports.DEFAULT;

    @Option(names = "--listen", paramLabel = "ADDRESS", description = "Check the port on this address only.")
    private @Nullable InetAddress listen;

    @Option(
            names = "--dismiss",
            paramLabel = "CODE",
            description = "First dismiss a problem that is past, such as database-rescued.")
    private @Nullable String dismissed;

    private final List<Finding> findings = new ArrayList<>();

    @Override
    public void placeNativeLibraries() {
        NativeLibraries.placeForCommand(options().folder(shell()));
    }

    @Override
    public Integer call() throws IOException {
        Ports.requireValid(port);
        if (dismissed != null) {
            client().send("DELETE", "/problems/" + Client.encoded(dismissed));
        }
        boolean isLocal = options()
                .url(shell())
                .map(url -> new Server(url, "").isOnThisMachine())
                .orElse(true);
        try {
            checkServer(client());
        } catch (IOException e) {
            note(Finding.Level.FAULT, "server", Failures.describe(e));
            if (options().url(shell()).isEmpty() && !(e instanceof Refused)) {
                checkPort();
                StateCheck.faults(options().folder(shell()))
                        .forEach(fault -> note(Finding.Level.FAULT, "state", fault));
                Profiles profiles = Profiles.loadSound(
                        options().folder(shell()).profiles(), fault -> note(Finding.Level.FAULT, "profile", fault));
                checkDevices(Json.tree(Survey.take(profiles)));
            }
        }
        if (isLocal) {
            findings.add(MulticastCheck.ofThisMachine());
        }
        show(
                Json.tree(findings.stream().map(Finding::members).toList()),
                () -> out().table(findings.stream()
                        .map(each -> List.of(Setting.keyword(each.level()), each.subject(), each.message()))
                        .toList()));
        return findings.stream().anyMatch(each -> each.level() == Finding.Level.FAULT) ? 1 : 0;
    }

    private void checkServer(Client client) throws IOException {
        List<JsonNode> printers = client.printers().valueStream().toList();
        note(Finding.Level.OK, "server", "Running at " + client.server());
        if (printers.isEmpty()) {
            note(Finding.Level.FAULT, "printers", "There is none. Add one with: rollcast add NAME URI");
        }
        for (JsonNode printer : printers) {
            note(
                    PrinterCommands.isStoppedOrPaused(printer) ? Finding.Level.FAULT : Finding.Level.OK,
                    "printer " + printer.path("name").asText(),
                    printer.path("message").asText() + advice(printer));
        }
        for (JsonNode problem : PrinterCommands.problems(printers)) {
            note(
                    problem.path("severity").asText().equals("setup") ? Finding.Level.NOTE : Finding.Level.FAULT,
                    problem.path("code").asText(""),
                    problem.path("message").asText()
                            + (problem.path("dismissible").asBoolean()
                                    ? " Then run: rollcast doctor --dismiss "
                                            + problem.path("code").asText("")
                                    : ""));
        }
        try {
            // The server's rights count, not those of whoever asks.
            checkDevices(client.get("/devices"));
        } catch (Refused e) {
            note(Finding.Level.NOTE, "devices", "Not checked. " + e.getMessage());
        }
    }

    private static String advice(JsonNode printer) {
        String name = printer.path("name").asText();
        if (printer.path("state").asText().equals("paused")) {
            return ". To go on: rollcast resume " + name;
        }
        return printer.path("conditions")
                        .valueStream()
                        .anyMatch(condition -> condition.asText().equals("unreachable"))
                ? ". Check its power and cable. If its address has changed: rollcast set " + name + " --uri URI"
                : "";
    }

    private void checkPort() {
        try (ServerSocket socket = new ServerSocket(port, 1, listen)) {
            note(Finding.Level.OK, "port", "Port " + socket.getLocalPort() + " is free.");
        } catch (IOException e) {
            note(
                    Finding.Level.FAULT,
                    "port",
                    "Port %d cannot be used (%s). Stop the program that has it, or choose another with: rollcast serve --port PORT"
                            .formatted(port, e.getMessage()));
        }
    }

    /** Notes each device's problem, but not as a fault: one that a printer uses shows in that printer's state. */
    private void checkDevices(JsonNode survey) {
        survey.path("problems").forEach(problem -> note(Finding.Level.NOTE, "devices", problem.asText()));
        for (JsonNode device : survey.path("devices")) {
            String problem = device.path("problem").asText("");
            note(
                    problem.isEmpty() ? Finding.Level.OK : Finding.Level.NOTE,
                    "device",
                    device.path("uri").asText("") + (problem.isEmpty() ? " can be used." : ": " + problem));
        }
    }

    private void note(Finding.Level level, String subject, String message) {
        findings.add(new Finding(level, subject, message));
    }
}
