package rollcast.cli.client;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Optional;
import rollcast.setting.SettingException;
import rollcast.store.StateFolder;

/**
 * Where a server is.
 *
 * @param url ends in a slash
 * @param token empty if there is none
 */
public record Server(URI url, String token) {
    public Server {
        if (!token.matches("\\p{Graph}*")) {
            throw new SettingException("a token is one word of ASCII; \"rollcast token\" prints one");
        }
    }

    /** The server that uses this folder, if one runs and this user may read the folder. */
    public static Optional<Server> of(StateFolder state) throws IOException {
        if (!Files.isReadable(state.serverUrl()) || !Files.isReadable(state.token()) || !isLocked(state)) {
            return Optional.empty();
        }
        return Optional.of(new Server(
                url(Files.readString(state.serverUrl()).strip()),
                Files.readString(state.token()).strip()));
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

    /** A killed server leaves its URL behind, and whatever has the port now must not get the token. */
    private static boolean isLocked(StateFolder state) throws IOException {
        try (FileChannel lock = FileChannel.open(state.root().resolve("lock"))) {
            return lock.tryLock(0, Long.MAX_VALUE, true) == null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return true;
        }
    }

    @Override
    public String toString() {
        return url.toString();
    }
}
