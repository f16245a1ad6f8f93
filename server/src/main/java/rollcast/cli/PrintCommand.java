package rollcast.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import rollcast.cli.client.Client;
import rollcast.cli.client.Node;
import rollcast.setting.SettingException;

@Command(
        name = "print",
        description = "Prints a PDF, a picture, plain text, Markdown, ReceiptLine or a till's ESC/POS.",
        footer = {
            "  rollcast print receipt.pdf --wait",
            "  rollcast print -p kitchen -n 2 -o darkness=70 order.png",
            "  echo 'Back at 2' | rollcast print -"
        })
final class PrintCommand extends SendingCommand {
    @Parameters(paramLabel = "FILE", description = "The document, or - for standard input.")
    private Path file = Path.of("");

    @Option(
            names = {"-p", "-d", "--printer"},
            paramLabel = "NAME",
            description = "The printer (default: the first).")
    private @Nullable String printer;

    @Option(names = "-o", paramLabel = "KEY=VALUE", description = "A print setting, such as cut=page.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = {"-n", "--copies"},
            paramLabel = "COPIES",
            description = "How many times to print it.")
    private @Nullable Integer copies;

    @Option(names = "--name", paramLabel = "TEXT", description = "What the job is called (default: the file's name).")
    private @Nullable String name;

    @Mixin
    private FormatOption format;

    @Override
    Node send(Client client) throws IOException {
        if (Files.isDirectory(file)) {
            throw new SettingException(file + " is a folder; name a file");
        }
        boolean piped = file.toString().equals("-");
        Map<String, String> query = new HashMap<>(settings);
        query.putIfAbsent("user", System.getProperty("user.name"));
        query.put("name", name != null ? name : piped ? "Standard input" : String.valueOf(file.getFileName()));
        if (copies != null) {
            query.put("copies", copies.toString());
        }

        Map<String, String> headers = new HashMap<>(Map.of("Content-Type", format.mediaTypeOf(file)));
        // A query ends up in logs.
        String password = query.remove("document-password");
        if (password != null) {
            headers.put("Document-Password", Client.encoded(password));
        }
        try (InputStream document = piped ? shell().in() : Files.newInputStream(file)) {
            String path = Client.pathOf(client.printer(printer)) + "/jobs?" + Client.query(query);
            return client.send("POST", path, headers, document);
        }
    }
}
