package rollcast.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import rollcast.cli.client.Client;
import rollcast.cli.client.Node;
import rollcast.cli.client.Refused;

/** Listing, pausing and resuming printers, and opening their drawers. */
final class PrinterCommands {

    private PrinterCommands() {}

    static String summary(Node printer) {
        return printer.text("name") + ": " + printer.text("message");
    }

    /** The server's and their own, each once. */
    static List<Node> problems(List<Node> printers) {
        return printers.stream()
                .flatMap(printer -> printer.get("problems").items().stream())
                .distinct()
                .toList();
    }

    static void showProblems(List<Node> printers, Terminal terminal) {
        problems(printers).forEach(problem -> terminal.println("Problem: " + problem.text("message")));
    }

    static boolean isStoppedOrPaused(Node printer) {
        return List.of("stopped", "paused").contains(printer.text("state"));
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
                            printer.text("name"), printer.text("state"), printer.text("model"), printer.text("uri")));
        }
    }

    @Command(
            name = "status",
            description =
                    "Says how the printers are, what each has proved, and what is wrong. Fails if one is stopped or paused.",
            footer = {"  rollcast status", "  rollcast status till || echo 'Look at the till'"})
    static final class Status extends ClientCommand {
        @Mixin
        private PrinterOption printer;

        @Override
        public Integer call() throws IOException {
            Client client = client();
            Node found = printer.name() == null ? client.printers() : client.printer(printer.name());
            List<Node> printers = printer.name() == null ? found.items() : List.of(found);
            Optional<SetupPrompt> setupPrompt = printer.name() == null ? setupPrompt(client) : Optional.empty();
            show(found, () -> {
                if (printers.isEmpty()) {
                    out().println(Client.NO_PRINTER);
                }
                printers.forEach(each -> {
                    out().println(summary(each));
                    if (!each.text("addressNews").isEmpty()) {
                        out().println("  " + each.text("addressNews"));
                    }
                    out().println("  " + each.get("proven").text("summary"));
                });
                showProblems(printers, out());
                setupPrompt.ifPresent(it -> it.show(out().writer(), shell().console() != null));
            });
            return printers.stream().anyMatch(PrinterCommands::isStoppedOrPaused) ? 1 : 0;
        }

        /**
         * The prompt to set the server up. Only the admin's token is told the code, and only until there is a password.
         */
        private static Optional<SetupPrompt> setupPrompt(Client client) throws IOException {
            try {
                Node setup = client.get("/setup");
                List<String> urls =
                        setup.get("urls").items().stream().map(Node::text).toList();
                return Optional.of(setup.text("code"))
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
                            Terminal.time(stop.text("beganAt"), Terminal.TO_THE_SECOND),
                            Terminal.time(stop.text("endedAt"), Terminal.TO_THE_SECOND),
                            stop.text("message")));
        }
    }

    abstract static class PrinterAction extends ClientCommand {
        @Mixin
        private PrinterOption printer;

        int perform(String verb) throws IOException {
            Client client = client();
            Node now = client.send("POST", Client.pathOf(client.printer(printer.name())) + "/" + verb);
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
            Node now = client.send("DELETE", Client.pathOf(client.printer(printer.name())) + "/proven");
            return show(now, now.text("name") + " is being asked anew what it can do.");
        }
    }

    @Command(name = "drawer", description = "Opens the cash drawer.", footer = "  rollcast drawer till")
    static final class Drawer extends ClientCommand {
        @Mixin
        private PrinterOption printer;

        @Override
        public Integer call() throws IOException {
            Client client = client();
            Node found = client.printer(printer.name());
            client.send("POST", Client.pathOf(found) + "/drawer");
            return show(found, found.text("name") + " is told to open its drawer.");
        }
    }
}
