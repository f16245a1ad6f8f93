package rollcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import rollcast.ipp.SelfTest;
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
    @Spec
    private CommandSpec spec;

    @Override
    public void placeNativeLibraries() {
        NativeLibraries.placeForCommand(StateFolder.byDefault());
    }

    @Override
    public Integer call() throws IOException {
        Path folder = Files.createTempDirectory("rollcast");
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (PrintServer server = new PrintServer(
                new Options(new StateFolder(folder), new InetSocketAddress(loopback, 0), Map.of(), Settings.NONE))) {
            WarmUp.run(folder, () -> false);
            SelfTest.print(loopback, server.port(), "A note".getBytes(UTF_8));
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
}
