package rollcast.raw;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static rollcast.testing.Wait.patiently;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import rollcast.printer.Printer;
import rollcast.server.PrintServer;
import rollcast.spool.Job;
import rollcast.testing.ApiClient;
import rollcast.testing.Ports;
import rollcast.transport.DeviceUri;

/** Printers that are files, so that a test can read what each was sent, and tills on several hosts. */
final class Shop {
    private static final AtomicInteger NUMBERS = new AtomicInteger();

    final int port = Ports.free();
    final PrintServer server;
    final ApiClient admin;
    private final Path state;
    private final int number = NUMBERS.incrementAndGet();

    /** Several shops may share a server. */
    Shop(PrintServer server, Path state) throws IOException {
        this.server = server;
        this.state = state;
        admin = ApiClient.admin(server.port(), state);
    }

    /** The name that a printer of this shop has on the server. */
    String name(String printer) {
        return printer + number;
    }

    String path(String printer) {
        return "printers/" + name(printer);
    }

    Printer add(String name, String settings) {
        return server.printers()
                .put(name(name), DeviceUri.parse("file:" + state.resolveSibling(name(name)) + "?" + settings));
    }

    /** A printer that is switched off. */
    Printer addOff(String name, String settings) {
        Printer printer = server.printers()
                .put(name(name), DeviceUri.parse("socket://127.0.0.1:" + Ports.free() + "?" + settings));
        patiently().until(() -> server.devices().state(printer).isStopped());
        return printer;
    }

    /** From 127.0.0.HOST. */
    Socket connect(int host) throws IOException {
        Socket till = new Socket(InetAddress.getLoopbackAddress(), port, InetAddress.getByName("127.0.0." + host), 0);
        till.setTcpNoDelay(true);
        till.setSoTimeout(90_000);
        return till;
    }

    /** Each on a connection of its own. Returns when the server has taken the last. */
    void send(int host, String... connections) throws IOException {
        for (String bytes : connections) {
            try (Socket till = connect(host)) {
                write(till, bytes);
                till.shutdownOutput();
                till.getInputStream().readAllBytes();
            }
        }
    }

    static void write(Socket till, String bytes) throws IOException {
        till.getOutputStream().write(bytes.getBytes(ISO_8859_1));
    }

    /** All that the printer has been sent, once that holds the text and nothing waits. */
    String awaitSent(Printer printer, String text) {
        Path file = state.resolveSibling(printer.name());
        patiently()
                .until(() -> Files.exists(file)
                        && Files.readString(file, ISO_8859_1).contains(text)
                        && server.spool().queue(printer).isEmpty());
        return patiently().until(() -> Files.readString(file, ISO_8859_1), sent -> true);
    }

    List<Job> history(Printer printer) {
        return server.spool().history(printer, 999);
    }

    /** The codes of the problems that name the printer. */
    List<String> problems(String printer) {
        return admin.get("problems")
                .json()
                .valueStream()
                .filter(problem -> problem.path("message").asText().matches(".*\\b" + name(printer) + "\\b.*"))
                .map(problem -> problem.path("code").asText())
                .toList();
    }

    static int count(String text, String part) {
        return text.split(Pattern.quote(part), -1).length - 1;
    }
}
