package rollcast.cli;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import rollcast.cli.client.Client;
import rollcast.cli.client.Server;
import rollcast.store.StateFolder;

/** Which server a command talks to. An option counts for more than the environment. */
final class ServerOptions {
    @Option(names = "--state", paramLabel = "DIR", description = "The state folder of the server.")
    private @Nullable Path state;

    @Option(names = "--server", paramLabel = "URL", description = "Another server (or ROLLCAST_SERVER).")
    private @Nullable String url;

    @Option(names = "--token", paramLabel = "TOKEN", description = "Its token (or ROLLCAST_TOKEN).")
    private @Nullable String token;

    @Option(names = "--ca", paramLabel = "FILE", description = "For https, the certificate to trust (or ROLLCAST_CA).")
    private @Nullable Path ca;

    /** The options as if only {@code --state} had been given. */
    static ServerOptions of(@Nullable Path state) {
        ServerOptions options = new ServerOptions();
        options.state = state;
        return options;
    }

    Client client(Shell shell) throws IOException {
        Server found = locate(shell);
        Server server =
                token(shell).map(given -> new Server(found.url(), given)).orElse(found);
        return new Client(
                server,
                ca != null ? ca : shell.variable("ROLLCAST_CA").map(Path::of).orElse(null));
    }

    /** Whether the user has named a server, or one runs in a state folder. */
    boolean pointsToAServer(Shell shell) throws IOException {
        return url(shell).isPresent()
                || running(shell, Optional.empty()).isPresent()
                || (named(shell).isEmpty() && token(shell).isPresent());
    }

    /** The folder that the user named, or else the first that a server has used. */
    StateFolder folder(Shell shell) {
        return folders(shell).stream()
                .filter(folder -> Files.exists(folder.database()))
                .findFirst()
                .orElse(folders(shell).get(0));
    }

    Optional<URI> url(Shell shell) {
        return Optional.ofNullable(url)
                .or(() -> shell.variable("ROLLCAST_SERVER").filter(any -> state == null))
                .map(Server::url);
    }

    Optional<StateFolder> named(Shell shell) {
        return Optional.ofNullable(state)
                .or(() -> shell.variable("ROLLCAST_STATE").map(Path::of))
                .map(StateFolder::new);
    }

    private Optional<String> token(Shell shell) {
        return Optional.ofNullable(token)
                .or(() -> shell.variable("ROLLCAST_TOKEN").filter(any -> state == null || url != null));
    }

    private Server locate(Shell shell) throws IOException {
        Optional<URI> given = url(shell);
        Optional<Server> running = running(shell, given);
        Optional<StateFolder> named = named(shell);
        if (running.isEmpty() && given.isEmpty() && named.isPresent()) {
            Path root = named.get().root();
            throw new IOException(
                    Files.exists(root) && !Files.isReadable(root)
                            ? "You may not read " + root + ". Run this as the server's user, or " + Server.AS_ADMIN
                                    + "."
                            : "No server is running for " + root + ". Start one with: rollcast serve --state "
                                    + Shell.quoted(root.toString()));
        }
        return running.orElse(new Server(given.orElse(shell.fallback()), ""));
    }

    /** The first folder's server that runs, at that URL if one is given. A folder's token goes nowhere else. */
    private Optional<Server> running(Shell shell, Optional<URI> at) throws IOException {
        for (StateFolder folder : folders(shell)) {
            Optional<Server> server =
                    Server.of(folder).filter(own -> at.map(own.url()::equals).orElse(true));
            if (server.isPresent()) {
                return server;
            }
        }
        return Optional.empty();
    }

    private List<StateFolder> folders(Shell shell) {
        return named(shell).map(List::of).orElse(shell.folders());
    }
}
