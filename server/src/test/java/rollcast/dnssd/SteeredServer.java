package rollcast.dnssd;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Map;
import rollcast.printer.Printers;
import rollcast.server.Options;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.store.StateFolder;
import rollcast.transport.DeviceUri;

/** A server on every address, for use on a {@link rollcast.testing.Host}. Lines on standard input change its printers. */
final class SteeredServer {
    private SteeredServer() {}

    public static void main(String[] arguments) throws IOException {
        Options options = new Options(
                new StateFolder(Path.of(arguments[0])),
                new InetSocketAddress(8631),
                Map.of("till", DeviceUri.parse(arguments[1])),
                Settings.NONE);
        try (PrintServer server = new PrintServer(options)) {
            Printers printers = server.printers();
            new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(line -> {
                String[] words = line.split(" ", 3);
                switch (words[0]) {
                    case "put" -> printers.put(words[1], DeviceUri.parse(words[2]));
                    case "rename" ->
                        printers.named(words[1])
                                .ifPresent(printer -> printers.update(printer, words[2], printer.uri()));
                    case "remove" -> printers.remove(printers.named(words[1]).orElseThrow());
                    default -> throw new IllegalArgumentException(line);
                }
            });
        }
    }
}
