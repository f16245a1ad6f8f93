package rollcast.cli;

import static java.net.HttpURLConnection.HTTP_CONFLICT;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rollcast.cli.client.Client;
import rollcast.cli.client.Refused;
import rollcast.setting.SettingException;

/** Adding, changing and removing printers. */
final class SetupCommands {
    private SetupCommands() {}

    @Command(
            name = "add",
            description = "Adds a printer. With no profile, the printer is asked for its model.",
            footer = {
                "  rollcast add 'Front counter' 192.168.1.50",
                "  rollcast add till socket://192.168.1.50 -o profile=generic-80",
                "  rollcast add trial virtual:"
            })
    static final class Add extends ClientCommand {
        @Parameters(index = "0", paramLabel = "NAME", description = "What to call it.")
        private String name = "";

        @Parameters(
                index = "1",
                paramLabel = "ADDRESS",
                description = "Where it is, such as 192.168.1.50, /dev/usb/lp0 or COM3. See: rollcast devices")
        private String uri = "";

        @Option(names = "-o", paramLabel = "KEY=VALUE", description = "A setting, such as profile=generic-58.")
        private Map<String, String> settings = new LinkedHashMap<>();

        @Override
        public Integer call() throws IOException {
            Client client = client();
            JsonNode added = client.send(
                    "POST", "/printers", Map.of("name", name, "uri", uri, "settings", settings, "identify", true));
            String given = added.path("name").asText();
            boolean guessed = !added.path("virtual").asBoolean()
                    && added.path("settings").path("profile").asText("").isEmpty();
            boolean isDefault = client.printer(null).path("name").asText().equals(given);
            return show(added, () -> {
                out().println("Added %s (%s). Try it with: rollcast test-page %s --wait"
                        .formatted(given, added.path("model").asText(), given));
                if (isDefault) {
                    out().println("It is the default printer.");
                }
                if (guessed) {
                    out().println("Its model is a guess. To find it out: rollcast calibrate " + given);
                }
                PrinterCommands.showProblems(List.of(added), out());
            });
        }
    }

    @Command(
            name = "set",
            description = "Changes a printer's settings, or shows them.",
            footer = {
                "  rollcast set till",
                "  rollcast set till darkness=60 cut=page",
                "  rollcast set till darkness=       # back to the default",
                "  rollcast set till --name counter --uri socket://192.168.1.51"
            })
    static final class Change extends ClientCommand {
        @Parameters(
                paramLabel = "[NAME] [KEY=VALUE...]",
                hideParamSyntax = true,
                description = "The printer (default: the first), and its new settings.")
        private List<String> words = new ArrayList<>();

        @Option(names = "--name", paramLabel = "NAME", description = "A new name.")
        private @Nullable String name;

        @Option(names = "--uri", paramLabel = "URI", description = "A new address.")
        private @Nullable String uri;

        @Override
        public Integer call() throws IOException {
            boolean named = !words.isEmpty() && !words.get(0).contains("=");
            Map<String, Object> change = change(words.subList(named ? 1 : 0, words.size()));
            Client client = client();
            JsonNode printer = client.printer(named ? words.get(0) : null);
            if (change.isEmpty()) {
                return showSettings(printer, client.get("/settings"));
            }
            JsonNode changed = client.send("PATCH", Client.pathOf(printer), change);
            // The change can spoil another printer's set-up, such as its fallback.
            List<JsonNode> all = client.printers().valueStream().toList();
            return show(changed, () -> {
                out().println(changed.path("name").asText() + " is now "
                        + changed.path("uri").asText(""));
                PrinterCommands.showProblems(all, out());
            });
        }

        private Map<String, Object> change(List<String> pairs) {
            Map<String, String> settings = new LinkedHashMap<>();
            for (String pair : pairs) {
                int equals = pair.indexOf('=');
                if (equals < 1) {
                    throw new SettingException("\"" + pair + "\" is not KEY=VALUE; write darkness=60, say");
                }
                settings.put(pair.substring(0, equals), pair.substring(equals + 1));
            }
            Map<String, Object> change = new HashMap<>();
            if (!settings.isEmpty()) {
                change.put("settings", settings);
            }
            if (name != null) {
                change.put("name", name);
            }
            if (uri != null) {
                change.put("uri", uri);
            }
            return change;
        }

        private int showSettings(JsonNode printer, JsonNode known) throws IOException {
            List<List<String>> rows = new ArrayList<>(List.of(List.of("SETTING", "VALUE", "DEFAULT", "TAKES")));
            for (JsonNode setting : known) {
                String key = setting.path("name").asText();
                rows.add(List.of(
                        key,
                        printer.path("settings").path(key).asText(""),
                        setting.path("byDefault").asText(),
                        setting.path("values").asText()));
            }
            return show(printer, () -> {
                out().println(printer.path("name").asText() + " is "
                        + printer.path("uri").asText(""));
                out().table(rows);
                PrinterCommands.showProblems(List.of(printer), out());
            });
        }
    }

    @Command(
            name = "default",
            description = "Chooses the printer that gets jobs which name none, or shows it.",
            footer = {"  rollcast default", "  rollcast default till"})
    static final class MakeDefault extends ClientCommand {
        @Mixin
        private PrinterOption printer;

        @Override
        public Integer call() throws IOException {
            Client client = client();
            JsonNode chosen = client.printer(printer.name());
            if (printer.name() != null) {
                chosen = client.send("POST", Client.pathOf(chosen) + "/default");
            }
            return show(chosen, "The default printer is " + chosen.path("name").asText() + ".");
        }
    }

    @Command(name = "remove", description = "Removes a printer.", footer = "  rollcast remove till")
    static final class Remove extends ClientCommand {
        @Parameters(paramLabel = "NAME", description = "The printer.")
        private String name = "";

        @Option(
                names = "--force",
                description = "Cancel the jobs that still wait for it, and end its use as a fallback.")
        private boolean force;

        @Override
        public Integer call() throws IOException {
            Client client = client();
            JsonNode printer = client.printer(name);
            try {
                client.send("DELETE", Client.pathOf(printer) + "?force=" + force);
            } catch (Refused e) {
                throw e.status() == HTTP_CONFLICT
                        ? new IOException(e.getMessage() + " To force it, add --force.", e)
                        : e;
            }
            return show(printer, "Removed " + printer.path("name").asText() + ".");
        }
    }
}
