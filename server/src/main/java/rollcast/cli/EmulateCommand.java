package rollcast.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import rollcast.emulate.EmulatorServer;
import rollcast.emulator.Event;
import rollcast.emulator.PaperFolder;
import rollcast.emulator.Receipt;
import rollcast.emulator.VirtualPrinter;
import rollcast.profile.Profile;
import rollcast.setting.Setting;
import rollcast.setting.SettingException;

@Command(
        name = "emulate",
        description = "Runs the virtual printer on a TCP port, and saves each receipt as a picture.",
        footer = "  rollcast emulate --profile generic-58 --out receipts")
final class EmulateCommand implements Callable<Integer> {

    @Mixin
    private ProfileOption profileOption;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The port to listen on; 0 picks a free one (default: ${DEFAULT-VALUE}).")
    private int port = 9100;

    @Option(
            names = "--listen",
            paramLabel = "ADDRESS",
            description = "The address to listen on (default: ${DEFAULT-VALUE}).")
    private String listen = "127.0.0.1";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the pictures (default: ${DEFAULT-VALUE}).")
    private Path out = Path.of("receipts");

    @Option(
            names = "--answer-ms",
            paramLabel = "MS",
            description =
                    "How long each answer takes: about 20 on USB, and up to 100 on Wi-Fi (default: ${DEFAULT-VALUE}).")
    private int answerMillis;

    private volatile @Nullable VirtualPrinter printer;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Profile profile = profileOption.load();
        Ports.requireValid(port);
        if (answerMillis < 0) {
            throw new SettingException("--answer-ms must be 0 or more, not " + answerMillis);
        }
        PaperFolder paper = PaperFolder.open(out);
        EmulatorServer server = EmulatorServer.start(
                profile, new InetSocketAddress(listen, port), receipt -> save(receipt, paper, profile));
        printer = server.printer();
        server.printer().pace(1);
        server.printer().delayAnswers(Duration.ofMillis(answerMillis));
        Runtime.getRuntime().addShutdownHook(new Thread(server::close));
        System.out.println("The virtual printer is at " + server.uri() + "?profile=" + profile.id());
        System.out.println("Receipts are saved in " + out.toAbsolutePath());
        injectTypedEvents(server.printer());
        server.join();
        return 0;
    }

    private static void injectTypedEvents(VirtualPrinter printer) {
        List<Event> events = List.of(Event.values());
        List<String> names = events.stream().map(Setting::keyword).toList();
        System.out.println("Type an event: " + String.join(", ", names));
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        try {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                int index = names.indexOf(line.strip());
                if (index >= 0) {
                    printer.inject(events.get(index));
                } else if (!line.isBlank()) {
                    System.err.println("rollcast: " + line.strip() + " is not one of " + String.join(", ", names));
                }
            }
        } catch (IOException e) {
            // Under nohup, standard input cannot be read at all.
            System.err.println("rollcast: events cannot be read from standard input: " + e.getMessage());
        }
    }

    private void save(Receipt receipt, PaperFolder paper, Profile profile) {
        try {
            long mm = Math.round(profile.mm(receipt.paper().height()));
            int stops = printer == null ? 0 : printer.takeMotion().stopsInInk();
            System.out.println(paper.save(receipt) + ": " + mm + " mm, " + Setting.keyword(receipt.ending())
                    + (stops > 0 ? "; stops inside ink: " + stops : ""));
        } catch (IOException e) {
            System.err.println("rollcast: a receipt could not be saved in " + out + ": " + e.getMessage());
        }
    }
}
