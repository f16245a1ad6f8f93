package rollcast.raw;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.jetty.util.IO;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.testing.Servers;

/** One server for all the tests of a class. */
final class SharedServer implements BeforeAllCallback, AfterAllCallback {
    private final Settings settings;
    private Path folder;
    private PrintServer server;

    SharedServer(Settings settings) {
        this.settings = settings;
    }

    @Override
    public void beforeAll(ExtensionContext context) throws IOException {
        folder = Files.createTempDirectory("shop");
        server = Servers.start(folder.resolve("state"), settings);
    }

    @Override
    public void afterAll(ExtensionContext context) {
        server.close();
        IO.delete(folder.toFile());
    }

    Shop newShop() {
        try {
            return new Shop(server, folder.resolve("state"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
