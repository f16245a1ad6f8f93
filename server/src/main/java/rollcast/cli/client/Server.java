package rollcast.cli.client;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.Optional;
import rollcast.setting.SettingException;
import rollcast.store.StateFolder;
import rollcast.windows.Windows;

/**
 * Where a server is.
 *
 * @param url ends in a slash
 * @param token empty if there is none
 */
public record Server(URI url, String token) {
    /** How a command gets the right to read a service's state folder. */
    public static final String AS_ADMIN = Windows.isHost() ? "as administrator" : "with sudo";

    public Server {
        if (!token.matches("\\p{Graph}*")) {
            throw new SettingException("a token is one word of ASCII; \"rollcast token\" prints one");
        }
    }

    /** The server that uses this folder, if one runs and this user may read the folder. */
    public static Optional<Server> of(StateFolder state) throws IOException {
        // A killed server leaves its URL behind, and whatever has the port now must not get the token.
        if (!Files.isReadable(state.serverUrl()) || !Files.isReadable(state.token()) || !state.isLocked()) {
            return Optional.empty();
        }
        // The file is empty for a moment as the server starts, and goes as it stops.
        try {
            String url = Files.readString(state.serverUrl()).strip();
            return url.isEmpty()
                    ? Optional.empty()
                    : Optional.of(
                            new Server(url(url), Files.readString(state.token()).strip()));
        } catch (NoSuchFileException stopping) {
            return Optional.empty();
        }
    }

    public static URI url(String text) {
        String advice = "\"" + text + "\" is not a server's address; write http://HOST:8631, say";
        try {
            URI url = new URI((text.contains("://") ? text : "http://" + text).replaceFirst("/*$", "/"));
            if (url.getHost() == null
                    || url.getPort() > 0xFFFF
                    || url.getRawQuery() != null
                    || url.getRawFragment() != null
                    || !url.getScheme().toLowerCase(Locale.ROOT).matches("https?")) {
                throw new SettingException(advice);
            }
            return url;
        } catch (URISyntaxException e) {
            throw new SettingException(advice);
        }
    }

    public boolean isOnThisMachine() {
        return url.getHost().matches("localhost|127(\\.\\d+){3}|\\[[0:]+1]");
    }

    @Override
    public String toString() {
        return url.toString();
    }
}
