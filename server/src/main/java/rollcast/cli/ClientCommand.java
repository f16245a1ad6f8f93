package rollcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import rollcast.cli.client.Client;
import rollcast.http.Json;

/** A command that talks to a server, and answers in words or in JSON. */
abstract class ClientCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ServerOptions options;

    @Option(names = "--json", description = "Writes the result as JSON.")
    private boolean json;

    ServerOptions options() {
        return options;
    }

    Shell shell() {
        return Shell.of(spec);
    }

    Client client() throws IOException {
        return options.client(shell());
    }

    Terminal out() {
        return new Terminal(spec.commandLine().getOut());
    }

    Terminal err() {
        return new Terminal(spec.commandLine().getErr());
    }

    /** Writes the result as JSON or in words, and gives the exit code of success. */
    int show(JsonNode result, Runnable inWords) throws IOException {
        if (json) {
            Json.pretty(result).lines().forEach(out()::println);
        } else {
            inWords.run();
        }
        return 0;
    }

    int show(JsonNode result, String line) throws IOException {
        return show(result, () -> out().println(line));
    }

    int showTable(JsonNode list, String ifEmpty, List<String> headings, Function<JsonNode, List<String>> row)
            throws IOException {
        List<List<String>> rows = new ArrayList<>(List.of(headings));
        list.forEach(item -> rows.add(row.apply(item)));
        return rows.size() == 1 ? show(list, ifEmpty) : show(list, () -> out().table(rows));
    }
}
