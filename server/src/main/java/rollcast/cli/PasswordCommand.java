package rollcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Command;
import rollcast.access.Credentials;
import rollcast.cli.client.Client;
import rollcast.cli.client.Server;
import rollcast.http.Json;
import rollcast.setting.SettingException;
import rollcast.store.Database;
import rollcast.store.StateFolder;
import rollcast.store.StoreException;

@Command(
        name = "password",
        description = "Sets the admin password, and signs every browser out.",
        footer = {"  rollcast password", "  rollcast password < secret.txt"})
final class PasswordCommand extends ClientCommand implements NativeLibraries.User {
    @Override
    public void placeNativeLibraries() {
        NativeLibraries.placeForCommand(options().folder(shell()));
    }

    @Override
    public Integer call() throws IOException {
        String where = options().pointsToAServer(shell()) ? throughTheServer() : inTheFolder();
        return show(Json.tree(Map.of("passwordSetFor", where)), "The admin password for " + where + " is set.");
    }

    private String throughTheServer() throws IOException {
        Client client = client();
        // Nobody should type a password twice and then hear that they may not set it.
        client.get("/tokens");
        client.send("PUT", "/password", Map.of("password", ask()));
        return client.server().toString();
    }

    @SuppressWarnings("try") // The lock is only held.
    private String inTheFolder() throws IOException {
        StateFolder state = options().folder(shell());
        if (options().named(shell()).isEmpty() && !Files.exists(state.database())) {
            throw new IOException("No state folder is found that you may read. Run this as the server's user or "
                    + Server.AS_ADMIN + ", or give --state DIR.");
        }
        String password = ask();
        try (FileChannel lock = state.lock();
                Database database = Database.open(state.database())) {
            new Credentials(database).setPassword(password);
        } catch (StoreException e) {
            throw new IOException(e.getMessage(), e);
        }
        return state.root().toString();
    }

    private String ask() throws IOException {
        Console console = shell().console();
        if (console == null) {
            return readPiped();
        }
        char[] first = console.readPassword("New password: ");
        if (first == null || !Arrays.equals(first, console.readPassword("The same again: "))) {
            throw new IOException("The two passwords differ, so nothing is changed. Try again.");
        }
        return new String(first);
    }

    /** The first line, as a browser would send it: in UTF-8, and without the byte order mark that Notepad writes. */
    private String readPiped() throws IOException {
        String line = Objects.requireNonNullElse(
                new BufferedReader(new InputStreamReader(shell().in(), UTF_8)).readLine(), "");
        if (line.contains("\uFFFD") || line.contains("\0")) {
            throw new SettingException("the password is not in UTF-8, so it could never be typed; save it as UTF-8");
        }
        return line.replaceFirst("^\uFEFF", "");
    }
}
