package rollcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import rollcast.cli.client.Client;
import rollcast.cli.client.Server;
import rollcast.store.StateFolder;

/**
 * The entry points for src/packages/windows/installer.nsi. Procrun runs {@link #start} and {@link #stop} as the
 * service.
 */
public final class WindowsService {
    private WindowsService() {}

    /** Procrun reports no stop after an exit with an error, so Windows starts the service again. */
    public static void start(String[] stateFolder) {
        System.exit(Main.execute("service", "--state", stateFolder[0]));
    }

    public static void stop(String[] unused) {
        System.exit(0);
    }

    /**
     * Writes the address of the service's page, with the set-up code if there is one. If the service does not answer,
     * it writes the last error in the log, and fails.
     */
    public static void main(String[] stateFolder) throws IOException {
        StateFolder state = new StateFolder(Path.of(stateFolder[0]));
        Optional<String> link = link(state);
        System.out.print(link.isPresent() ? link.get() : lastComplaint(ServiceCommand.log(state)));
        System.out.flush();
        System.exit(link.isPresent() ? 0 : 1);
    }

    private static Optional<String> link(StateFolder state) {
        try {
            Optional<Server> server = Server.of(state);
            if (server.isEmpty()) {
                return Optional.empty();
            }
            String code =
                    new Client(server.get(), null).get("/setup").path("code").asText("");
            return Optional.of(server.get().url() + (code.isEmpty() ? "" : "sign-in?code=" + code));
        } catch (IOException stillStarting) {
            return Optional.empty();
        }
    }

    private static String lastComplaint(Path log) throws IOException {
        return Files.notExists(log)
                ? ""
                : new String(Files.readAllBytes(log), UTF_8)
                        .lines()
                        .filter(line -> !line.isBlank() && !line.startsWith("Try: "))
                        .reduce("", (earlier, later) -> later);
    }
}
