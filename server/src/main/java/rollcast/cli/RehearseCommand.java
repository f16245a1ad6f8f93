package rollcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hp.jipp.encoding.IppOutputStream;
import com.hp.jipp.encoding.IppPacket;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import rollcast.http.Bodies;
import rollcast.server.Options;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.store.StateFolder;
import rollcast.worker.WarmUp;

/** The launcher runs this once, and archives the classes that it loads, so that later starts are quick. */
@Command(
        name = "rehearse",
        hidden = true,
        description = "Runs a little of everything, on loopback and in a folder of its own.")
final class RehearseCommand implements Callable<Integer>, NativeLibraries.User {
    private static final URI PRINTER = URI.create("ipp://localhost/ipp/print");

    @Spec
    private CommandSpec spec;

    @Override
    public void placeNativeLibraries() {
        NativeLibraries.placeForCommand(StateFolder.byDefault());
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("rollcast");
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (PrintServer server = new PrintServer(
                new Options(new StateFolder(folder), new InetSocketAddress(loopback, 0), Map.of(), Settings.NONE))) {
            WarmUp.run(folder, () -> false);
            post(server, IppPacket.getPrinterAttributes(PRINTER).build(), "");
            post(server, IppPacket.printJob(PRINTER).build(), "A note");
            for (String command :
                    new String[] {"test-page --wait", "status", "jobs", "convert --help", "serve --help"}) {
                String[] words = Stream.concat(Stream.of(command.split(" ", -1)), Stream.of("--state=" + folder))
                        .toArray(String[]::new);
                Main.commandLine(Shell.of(spec), words)
                        .setOut(new PrintWriter(Writer.nullWriter()))
                        .execute(words);
            }
        } finally {
            ScratchFolders.delete(folder);
        }
        return 0;
    }

    private static void post(PrintServer server, IppPacket request, String document)
            throws IOException, InterruptedException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        new IppOutputStream(body).write(request);
        body.writeBytes(document.getBytes(UTF_8));
        HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .send(
                        HttpRequest.newBuilder(server.url().resolve(PRINTER.getPath()))
                                .version(HttpClient.Version.HTTP_1_1)
                                .header("Content-Type", Bodies.IPP)
                                .POST(BodyPublishers.ofByteArray(body.toByteArray()))
                                .build(),
                        BodyHandlers.discarding());
    }
}
