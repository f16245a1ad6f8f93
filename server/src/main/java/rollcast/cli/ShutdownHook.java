package rollcast.cli;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import rollcast.server.Options;
import rollcast.server.PrintServer;

/** Ties a server to the process, so that SIGTERM or Ctrl-C stops it in order at any moment. */
final class ShutdownHook {
    /** A server may be printing before it has quite started, so a signal waits this long for it to be closable. */
    private static final int START_TIMEOUT_SECONDS = 10;

    private ShutdownHook() {}

    /** Starts the server. Gives nothing if the process is ending already. */
    static Optional<PrintServer> start(Options options) throws IOException {
        CompletableFuture<Optional<PrintServer>> started = new CompletableFuture<>();
        Runnable stop = () -> started.completeOnTimeout(Optional.empty(), START_TIMEOUT_SECONDS, TimeUnit.SECONDS)
                .join()
                .ifPresent(PrintServer::close);
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(stop, "shutdown"));
            started.complete(Optional.of(new PrintServer(options)));
        } catch (IOException | RuntimeException | LinkageError e) {
            // Libraries fail to load once Java refuses their shutdown hooks.
            if (!isEnding()) {
                throw e;
            }
        } finally {
            started.complete(Optional.empty());
        }
        return isEnding() ? Optional.empty() : started.join();
    }

    /** Whether the process is shutting down, which Java tells only by refusing to change its hooks. */
    private static boolean isEnding() {
        try {
            Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
            return false;
        } catch (IllegalStateException ending) {
            return true;
        }
    }
}
