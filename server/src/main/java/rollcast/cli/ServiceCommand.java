package rollcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import rollcast.store.StateFolder;

/**
 * The command that the service managers of Windows and macOS run. Neither has a journal, nor a file of options as
 * Debian has.
 */
@Command(
        name = "service",
        hidden = true,
        description = "Runs serve with the options in the state folder's options.txt, and its output in rollcast.log.")
final class ServiceCommand implements Callable<Integer> {
    private static final long LOG_FILE_BYTES = 2 << 20;

    @Mixin
    private StateOption stateOption;

    static Path log(StateFolder state) {
        return state.root().resolve("rollcast.log");
    }

    @Override
    public Integer call() throws IOException {
        StateFolder state = stateOption.folder();
        PrintStream log = new PrintStream(new BoundedLog(log(state), LOG_FILE_BYTES), true, UTF_8);
        Terminal.useUtf8(log, log);
        System.setProperty(Terminal.COLOURS, "false");
        return Main.execute(Stream.concat(
                        Stream.of("serve", "--state", state.root().toString()),
                        options(state.root().resolve("options.txt")).stream())
                .toArray(String[]::new));
    }

    /**
     * Reads the file of options. Each line is one option, and then its value if it has one. Notepad may add a byte
     * order mark.
     */
    private static List<String> options(Path file) throws IOException {
        return Files.notExists(file)
                ? List.of()
                : new String(Files.readAllBytes(file), UTF_8)
                        .replace("\uFEFF", "")
                        .lines()
                        .map(String::strip)
                        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                        .flatMap(line -> Stream.of(line.split("\\s+", 2)))
                        .toList();
    }
}
