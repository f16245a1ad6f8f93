package rollcast.service;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** The version and commit of this build. */
public final class Release {
    private Release() {}

    /**
     * The name with its version, such as "Rollcast 0.2.0 (1a2b3c4)". The commit is left out if the build had no
     * checkout.
     */
    public static String title() {
        Properties build = new Properties();
        try (InputStream in = Release.class.getResourceAsStream("build.properties")) {
            if (in != null) {
                build.load(in);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String commit = build.getProperty("git.commit.id.abbrev", "");
        return "Rollcast " + Release.class.getPackage().getImplementationVersion()
                + (commit.isEmpty() ? "" : " (" + commit + ")");
    }
}
