package rollcast.transport.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.PrinterState;
import com.hp.jipp.model.Types;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Talks to CUPS by IPP on its local socket. Its commands are not used, since their output differs by language, and they
 * browse the network.
 */
record Cups(Path socket) implements Spooler {
    private static final Operation GET_PRINTERS = new Operation(0x4002, "CUPS-Get-Printers");

    /** The socket's path on Linux, and on macOS. */
    private static final List<Path> SOCKETS =
            List.of(Path.of("/run/cups/cups.sock"), Path.of("/private/var/run/cupsd"));

    /** The local CUPS. CUPS_SERVER is used if it names a socket. */
    static Cups local(Map<String, String> environment) {
        return new Cups(Optional.ofNullable(environment.get("CUPS_SERVER"))
                .filter(server -> server.startsWith("/"))
                .map(Path::of)
                .or(() -> SOCKETS.stream().filter(Files::exists).findFirst())
                .orElse(SOCKETS.get(0)));
    }

    @Override
    public List<Queue> queues() throws IOException {
        if (!Files.exists(socket)) {
            return List.of();
        }
        IppPacket request = new IppPacket.Builder(GET_PRINTERS.getCode())
                .putOperationAttributes(Types.requestedAttributes.of(
                        "printer-name",
                        "printer-make-and-model",
                        "device-uri",
                        "printer-state",
                        "printer-is-accepting-jobs"))
                .build();
        return new CupsRequest(socket, request)
                .answer().getAttributeGroups().stream()
                        .filter(group -> group.getTag().equals(Tag.printerAttributes))
                        .map(Cups::queue)
                        .toList();
    }

    @Override
    public void checkAccess(String queue) throws IOException {
        new CupsRequest(socket, rawJob(Operation.validateJob, queue, "Rollcast")).answer();
    }

    @Override
    public QueueDocument begin(String queue, String title) throws IOException {
        return new CupsRequest(socket, rawJob(Operation.printJob, queue, title));
    }

    private static IppPacket rawJob(Operation operation, String queue, String title) {
        return new IppPacket.Builder(operation.getCode())
                .putOperationAttributes(
                        Types.printerUri.of(URI.create("ipp://localhost/printers/" + URLEncoder.encode(queue, UTF_8))),
                        Types.requestingUserName.of(System.getProperty("user.name")),
                        Types.jobName.of(title),
                        Types.documentFormat.of("application/vnd.cups-raw"))
                .build();
    }

    private static Queue queue(AttributeGroup printer) {
        return new Queue(
                text(printer, "printer-name"),
                text(printer, "printer-make-and-model"),
                text(printer, "device-uri"),
                PrinterState.stopped.equals(printer.getValue(Types.printerState))
                        || Boolean.FALSE.equals(printer.getValue(Types.printerIsAcceptingJobs)));
    }

    private static String text(AttributeGroup group, String name) {
        return Stream.ofNullable(group.get(name))
                .flatMap(attribute -> attribute.strings().stream())
                .findFirst()
                .orElse("");
    }
}
