package rollcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import rollcast.cli.client.Client;
import rollcast.cli.client.Refused;

/** Listing, pausing and resuming printers, and opening their drawers. */
final class PrinterCommands {

    private PrinterCommands() {}

    static String summary(JsonNode printer) {
        return printer.path("name").asText() + ": " + printer.path("message").asText();
    }

    /** The problems of the server and of these printers, without duplicates. */
    static List<JsonNode> problems(List<JsonNode> printers) {
        return printers.stream()
                .flatMap(printer -> printer.path("problems").valueStream())
                .distinct()
                .toList();
    }

    static void showProblems(List<JsonNode> printers, Terminal terminal) {
        problems(printers)
                .forEach(problem ->
                        terminal.println("Problem: " + problem.path("message").asText()));
    }

    static boolean isStoppedOrPaused(JsonNode printer) {
        return List.of("stopped", "paused").contains(printer.path("state").asText());
    }

    @Command(
            name = "printers",
            description = "Lists the printers. The first is the default.",
            footer = "  rollcast printers --json")
    static final class Listing extends ClientCommand {
        @Override
        public Integer call() throws IOException {
            return showTable(
                    client().printers(),
                    Client.NO_PRINTER,
                    List.of("NAME", "STATE", "MODEL", "URI"),
                    printer -> List.of(
                            printer.path("name").asText(),
                            printer.path("state").asText(),
                            printer.path("model").asText(),
                            printer.path("uri").asText("")));
        }
    }

    @Command(
            name = "status",
            description =
                    "Says how the printers are, what each has proved, and what is wrong. Fails if one is stopped or paused.",
            footer = {"  rollcast status", "  rollcast status till || echo 'Look at the till'"})
    static final class StatusCommand extends ClientCommand {
        @Mixin
        private PrinterOption printer;

        @Override
        public Integer call() throws IOException {
            Client client = client();
            JsonNode found = printer.name() == null ? client.printers() : client.printer(printer.name());
            List<JsonNode> printers =
                    printer.name() == null ? found.valueStream().toList() : List.of(found);
            Optional<SetupPrompt> setupPrompt = printer.name() == null ? setupPrompt(client) : Optional.empty();
            show(found, () -> {
                if (printers.isEmpty()) {
                    out().println(Client.NO_PRINTER);
                }
                printers.forEach(each -> {
                    out().println(summary(each));
                    if (!each.path("addressNews").asText("").isEmpty()) {
                        out().println("  " + each.path("addressNews").asText(""));
                    }
                    out().println("  " + each.path("proven").path("summary").asText());
                });
                showProblems(printers, out());
                setupPrompt.ifPresent(it -> it.show(out().writer(), shell().showsColours()));
            });
            return printers.stream().anyMatch(PrinterCommands::isStoppedOrPaused) ? 1 : 0;
        }

        /**
         * The prompt to set the server up. Only the admin's token is told the code, and only until there is a password.
         */
        private static Optional<SetupPrompt> setupPrompt(Client client) throws IOException {
            try {
                JsonNode setup = client.get("/setup");
                List<String> urls =
                        setup.path("urls").valueStream().map(JsonNode::asText).toList();
                return Optional.of(setup.path("code").asText(""))
                        .filter(code -> !code.isEmpty())
                        .map(code -> new SetupPrompt(urls, client.server().url().toString(), code));
            } catch (Refused notTheAdmin) {
                return Optional.empty();
            }
        }
    }

    @Command(
            name = "stops",
            description = "Lists the times at which a printer could not print, the latest first.",
            footer = "  rollcast stops till")
    static final class StopListing extends ClientCommand {
        @Mixin
        private PrinterOption printer;

        @Override
        public Integer call() throws IOException {
            Client client = client();
            return showTable(
                    client.get(Client.pathOf(client.printer(printer.name())) + "/stops"),
                    "It has not stopped.",
                    List.of("FROM", "UNTIL", "WHY"),
                    stop -> List.of(
                            Terminal.time(stop.path("beganAt").asText(), Terminal.TO_THE_SECOND),
                            Terminal.time(stop.path("endedAt").asText(""), Terminal.TO_THE_SECOND),
                            stop.path("message").asText()));
        }
    }

    abstract static class PrinterAction extends ClientCommand {
        @Mixin
        private PrinterOption printer;

        int perform(String verb) throws IOException {
            Client client = client();
            JsonNode now = client.send("POST", Client.pathOf(client.printer(printer.name())) + "/" + verb);
            return show(now, summary(now));
        }
    }

    @Command(
            name = "pause",
            description = "Makes a printer keep its jobs until it is resumed.",
            footer = "  rollcast pause till")
    static final class Pause extends PrinterAction {
        @Override
        public Integer call() throws IOException {
            return perform("pause");
        }
    }

    @Command(
            name = "resume",
            description = "Lets a printer go on after a pause or a jam.",
            footer = "  rollcast resume till")
    static final class Resume extends PrinterAction {
        @Override
        public Integer call() throws IOException {
            return perform("resume");
        }
    }

    @Command(
            name = "forget",
            description = "Drops what a printer has proved, as after it was replaced, and finds that out anew.",
            footer = "  rollcast forget till")
    static final class Forget extends ClientCommand {
        @Mixin
        private PrinterOption printer;

        @Override
        public Integer call() throws IOException {
            Client client = client();
            JsonNode now = client.send("DELETE", Client.pathOf(client.printer(printer.name())) + "/proven");
            return show(now, now.path("name").asText() + " is being asked anew what it can do.");
        }
    }

    @Command(name = "drawer", description = "Opens the cash drawer.", footer = "  rollcast drawer till")
    static final class Drawer extends ClientCommand {
        @Mixin
        private PrinterOption printer;

        @Override
        public Integer call() throws IOException {
            Client client = client();
            JsonNode found = client.printer(printer.name());
            client.send("POST", Client.pathOf(found) + "/drawer");
            return show(found, found.path("name").asText() + " is told to open its drawer.");
        }
    }
}
