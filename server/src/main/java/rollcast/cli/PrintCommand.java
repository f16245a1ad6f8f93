package rollcast.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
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

@Command(
        name = "print",
        description = "Prints a PDF, a picture, plain text, Markdown, ReceiptLine or a till's ESC/POS.",
        footer = {
            "  rollcast print receipt.pdf --wait",
            "  rollcast print -p kitchen -n 2 -o darkness=70 order.png",
            "  echo 'Back at 2' | rollcast print -"
        })
final class PrintCommand extends SubmitCommand {
    /** So much is read before the upload begins, since the server gives up on one that waits for a slow pipe. */
    private static final int READ_AHEAD_BYTES = 16 << 20;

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
    JsonNode send(Client client) throws IOException {
        DocumentArguments.requireNotFolder(file);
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
            JsonNode chosen = client.printer(printer);
            String path = Client.pathOf(chosen) + "/jobs?" + Client.query(query);
            byte[] start = document.readNBytes(READ_AHEAD_BYTES);
            // A terminal would wait for a second end of input.
            InputStream rest = start.length < READ_AHEAD_BYTES ? InputStream.nullInputStream() : document;
            InputStream whole = new SequenceInputStream(new ByteArrayInputStream(start), rest);
            // One byte over the limit is enough to be refused. Java's client cannot read a refusal while it still
            // uploads.
            long maxBytes = ((long) chosen.path("maxDocumentMb").asInt(Integer.MAX_VALUE) << 20) + 1;
            return client.send("POST", path, headers, new BoundedInput(whole, maxBytes));
        }
    }
}
