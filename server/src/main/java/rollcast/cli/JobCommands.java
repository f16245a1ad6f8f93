package rollcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rollcast.cli.client.Client;
import rollcast.setting.SettingException;

/** Listing, holding, canceling and repeating jobs. */
final class JobCommands {
    private static final String ID = "The job's number. See: rollcast jobs";
    private static final int MAX_NAME_LENGTH = 32;

    /** The remaining text for each code, when the summary has already given the job's state. */
    private static final Map<String, String> WITHOUT_THE_STATE = Map.of(
            "printed",
            "",
            "sent",
            "This printer cannot confirm.",
            "printed-elsewhere",
            "Rerouted to another printer.",
            "sent-elsewhere",
            "Rerouted to another printer. This printer cannot confirm.",
            "canceled",
            "",
            "canceled-in-printer",
            "What the printer already holds may still print.");

    private JobCommands() {}

    static String summary(JsonNode job) {
        String state = switch (job.path("state").asText()) {
            case "pending" -> "is waiting";
            case "printing" ->
                job.path("pages").asInt() > 1
                        ? "is printing: " + job.path("pagesPrinted").asInt() + " of "
                                + job.path("pages").asInt() + " pages are done"
                        : "is printing";
            case "completed" -> job.path("confirmed").asBoolean() ? "has printed" : "was sent";
            case "aborted" -> "has failed";
            default -> "is " + job.path("state").asText();
        };
        String more = WITHOUT_THE_STATE.getOrDefault(
                job.path("code").asText(""), job.path("message").asText());
        return "Job %d for %s %s. %s"
                .formatted(job.path("id").asInt(), job.path("printer").asText(), state, more)
                .strip();
    }

    @Command(
            name = "jobs",
            description = "Lists the jobs that wait, and then the latest that have ended.",
            footer = {
                "  rollcast jobs",
                "  rollcast jobs -q 'table 9' --since yesterday",
                "  rollcast jobs till --limit 100 --json"
            })
    static final class Listing extends ClientCommand {
        @Mixin
        private PrinterOption printer;

        @Option(names = "--limit", paramLabel = "N", description = "How many to list (default: 20).")
        private int limit = 20;

        @Option(
                names = {"-q", "--q", "--search"},
                paramLabel = "WORDS",
                description = "Only jobs with these words in their name, sender or text.")
        private String words = "";

        @Option(
                names = "--since",
                paramLabel = "TIME",
                description = "From this day or time on, such as 2026-03-14, 2026-03-14T13:05, yesterday or 2h.")
        private String since = "";

        @Option(names = "--until", paramLabel = "TIME", description = "Up to this day or time.")
        private String until = "";

        @Option(
                names = "--before",
                paramLabel = "ID",
                description = "Only jobs with a lower number, for the next page.")
        private String before = "";

        @Override
        public Integer call() throws IOException {
            Client client = client();
            String of = printer.name() == null ? "" : Client.pathOf(client.printer(printer.name()));
            Map<String, String> query =
                    Map.of("limit", "" + limit, "q", words, "since", since, "until", until, "before", before);
            return showTable(
                    client.get(of + "/jobs?" + Client.query(query)),
                    (words + since + until + before).isEmpty() ? "There are no jobs." : "No job is found.",
                    List.of("ID", "PRINTER", "SENT", "STATE", "USER", "NAME", "MESSAGE"),
                    job -> List.of(
                            job.path("id").asText(),
                            job.path("printer").asText(),
                            Terminal.time(job.path("createdAt").asText(), "MM-dd HH:mm"),
                            job.path("state").asText(),
                            shortened(job.path("user").asText()),
                            shortened(job.path("title").asText(job.path("name").asText())),
                            job.path("message").asText()));
        }

        private static String shortened(String text) {
            return text.codePointCount(0, text.length()) <= MAX_NAME_LENGTH
                    ? text
                    : text.substring(0, text.offsetByCodePoints(0, MAX_NAME_LENGTH - 3)) + "...";
        }
    }

    @Command(name = "job", description = "Tells what happened to a job, and when.", footer = "  rollcast job 12")
    static final class Story extends ClientCommand {
        @Parameters(paramLabel = "ID", description = ID)
        private String id = "";

        @Override
        public Integer call() throws IOException {
            JsonNode job = client().get("/jobs/" + Client.encoded(id));
            List<List<String>> rows = new ArrayList<>(List.of(List.of("TIME", "PRINTER", "EVENT")));
            job.path("events")
                    .forEach(event -> rows.add(List.of(
                            Terminal.time(event.path("at").asText(), Terminal.TO_THE_SECOND),
                            event.path("printer").asText(),
                            event.path("message").asText())));
            return show(job, () -> {
                out().println("Job " + job.path("id").asText() + ": "
                        + job.path("title").asText());
                out().table(rows);
                job.path("warnings").forEach(warning -> out().println("Warning: " + warning.asText()));
            });
        }
    }

    abstract static class JobAction extends ClientCommand {
        @Parameters(paramLabel = "ID", description = ID)
        private int id;

        int perform(String verb) throws IOException {
            JsonNode job = client().send("POST", "/jobs/" + id + "/" + verb);
            return show(job, summary(job));
        }
    }

    @Command(
            name = "cancel",
            description = "Cancels a job, or all that wait.",
            footer = {"  rollcast cancel 12", "  rollcast cancel --all -p kitchen"})
    static final class Cancel extends ClientCommand {
        @Parameters(
                arity = "0..1",
                paramLabel = "ID",
                description = "The job's number, or its UUID, which needs no token.")
        private @Nullable String id;

        @Option(
                names = {"-a", "--all"},
                description = "Cancels every job of the printer that has not ended.")
        private boolean all;

        @Option(
                names = {"-p", "-d", "--printer"},
                paramLabel = "NAME",
                description = "The printer for --all (default: the first).")
        private @Nullable String printer;

        @Override
        public Integer call() throws IOException {
            if (id != null && !all && printer == null) {
                JsonNode job = client().send("POST", "/jobs/" + Client.encoded(id) + "/cancel");
                return show(job, summary(job));
            } else if (id != null || !all) {
                throw new SettingException("give either a job's ID, or --all and a printer");
            }
            Client client = client();
            JsonNode chosen = client.printer(printer);
            JsonNode result = client.send("POST", Client.pathOf(chosen) + "/cancel-all");
            long count = result.path("canceled").asInt();
            return show(
                    result,
                    "Canceled " + count + (count == 1 ? " job" : " jobs") + " of "
                            + chosen.path("name").asText() + ".");
        }
    }

    @Command(
            name = "hold",
            description = "Keeps a waiting job back until it is released.",
            footer = "  rollcast hold 12")
    static final class Hold extends JobAction {
        @Override
        public Integer call() throws IOException {
            return perform("hold");
        }
    }

    @Command(name = "release", description = "Lets a held job print.", footer = "  rollcast release 12")
    static final class ReleaseCommand extends JobAction {
        @Override
        public Integer call() throws IOException {
            return perform("release");
        }
    }

    @Command(
            name = "reprint",
            description = "Prints a job again. The drawer stays shut.",
            footer = "  rollcast reprint 12 --wait")
    static final class Reprint extends SubmitCommand {
        @Parameters(paramLabel = "ID", description = ID)
        private int id;

        @Override
        JsonNode send(Client client) throws IOException {
            return client.send("POST", "/jobs/" + id + "/reprint");
        }
    }

    @Command(
            name = "test-page",
            description = "Prints a page that shows width, darkness and the cut.",
            footer = "  rollcast test-page till --wait")
    static final class TestPageCommand extends SubmitCommand {
        @Mixin
        private PrinterOption printer;

        @Override
        JsonNode send(Client client) throws IOException {
            return client.send("POST", Client.pathOf(client.printer(printer.name())) + "/test-page");
        }
    }
}
