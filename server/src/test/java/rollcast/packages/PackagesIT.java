package rollcast.packages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import rollcast.testing.Tools;

/** Unpacks the packages, and installs nothing. */
@EnabledIfSystemProperty(named = "packages.version", matches = ".+", disabledReason = "-Dquick builds no packages")
class PackagesIT {
    private static final String VERSION = System.getProperty("packages.version");
    private static final Path DEB = Path.of("target/rollcast_" + VERSION + "_all.deb");

    @TempDir
    Path folder;

    @Test
    void theDebianPackageHoldsEachFileWithItsRights() throws IOException {
        List<String> listing =
                Tools.run(Tools.require("dpkg-deb"), "--contents", DEB).lines().toList();

        assertThat(listing).allMatch(line -> line.matches("([d-]rwxr-xr-x|-rw-r--r--) root/root .*"));
        assertThat(paths(listing, "-rwx"))
                .containsExactlyInAnyOrder(
                        "/usr/bin/rollcast", "/usr/share/rollcast/rollcast", "/usr/lib/cups/filter/rollcast-filter");
        assertThat(paths(listing, "-rw-"))
                .contains(
                        "/etc/default/rollcast",
                        "/lib/systemd/system/rollcast.service",
                        "/lib/udev/rules.d/70-rollcast.rules",
                        "/usr/share/doc/rollcast/changelog.gz",
                        "/usr/share/doc/rollcast/copyright",
                        "/usr/share/lintian/overrides/rollcast",
                        "/usr/share/ppd/rollcast/generic-80.ppd");
        assertThat(paths(listing, "")).as("dpkg must own none of the state").noneMatch(path -> path.startsWith("/var"));
        assertThat(Tools.run("dpkg-deb", "--field", DEB)).contains("Version: " + VERSION, "Architecture: all");
        assertThat(Tools.run("dpkg-deb", "--info", DEB, "conffiles")).isEqualTo("/etc/default/rollcast\n");
    }

    @Test
    void theDebianPackageRunsAndDescribesItsCommands() throws IOException {
        Tools.run(Tools.require("dpkg-deb"), "--extract", DEB, folder);
        Path share = folder.resolve("usr/share");

        assertThat(version(share.resolve("rollcast/rollcast"))).isEqualTo(title());
        assertThat(share.resolve("bash-completion/completions/rollcast"))
                .content()
                .contains("test-page", "--listen");
        try (InputStream page = new GZIPInputStream(Files.newInputStream(share.resolve("man/man1/rollcast.1.gz")))) {
            assertThat(new String(page.readAllBytes(), UTF_8))
                    .contains("Rollcast " + VERSION, ".SS test\\-page", "\\-\\-listen")
                    .doesNotContain("rehearse");
        }
    }

    /** The script gets a /run and a /var/cache of its own, and stand-ins for the commands that would change more. */
    @Test
    void anUpdateOfJavaRestartsTheService() throws IOException {
        if (Tools.attempt(Tools.require("unshare"), "--map-root-user", "--mount", "true")
                        .exit()
                != 0) {
            Tools.skip("this user may not make namespaces");
        }
        Tools.run(Tools.require("dpkg-deb"), "--control", DEB, folder);
        for (String command : List.of("rollcast", "deb-systemd-invoke")) {
            Path standIn = Files.writeString(folder.resolve(command), "#!/bin/sh\necho " + command + " \"$@\" >&2\n");
            assertThat(standIn.toFile().setExecutable(true)).isTrue();
        }
        String script = "mount -t tmpfs none /run && mount -t tmpfs none /var/cache && mkdir -p /run/systemd/system"
                + " && PATH=$0:$PATH $0/postinst triggered /usr/lib/jvm";

        assertThat(folder.resolve("triggers")).content().contains("/usr/lib/jvm");
        assertThat(Tools.run("unshare", "--map-root-user", "--mount", "sh", "-c", script, folder))
                .isEqualTo("rollcast --version\ndeb-systemd-invoke try-restart rollcast.service\n");
    }

    @Test
    void theLauncherOpensANameWithAnAccentInTheCLocale() {
        Tools.run(Tools.require("unzip"), "-q", "target/rollcast-" + VERSION + ".zip", "-d", folder);
        String script = "cd \"$0\" && note=$(printf 'caf\\303\\251') && echo Hello >$note"
                + " && LC_ALL=C ROLLCAST_ARCHIVE=none/none ./*/rollcast convert $note --output out.png; done=$?; rm $note; exit $done";

        Tools.run(Tools.require("sh"), "-c", script, folder);

        assertThat(folder.resolve("out.png")).isNotEmptyFile();
    }

    @Test
    void theZipRunsAndItsLaunchersGiveJavaTheSameOptions() throws IOException {
        Tools.run(Tools.require("unzip"), "-q", "target/rollcast-" + VERSION + ".zip", "-d", folder);
        Path home = folder.resolve("rollcast-" + VERSION);
        String sh = Files.readString(home.resolve("rollcast"));
        String cmd = Files.readString(home.resolve("rollcast.cmd"));

        assertThat(version(home.resolve("rollcast"))).isEqualTo(title());
        assertThat(cmd).doesNotContainPattern("[^\r]\n");
        assertThat(javaOptions(cmd)).isNotEmpty().isEqualTo(javaOptions(sh.substring(sh.indexOf("\ncompiling="))));
        assertThat(javaOptions(Files.readString(Path.of("../src/packages/windows/java-options.txt"))))
                .containsAll(javaOptions(cmd));
        assertThat(home.resolve("NOTICE")).hasSameTextualContentAs(Path.of("../NOTICE"));
        assertThat(home.resolve("README.md"))
                .content()
                .contains("rollcast serve")
                .doesNotContain("Maven", "./check");
    }

    private static String title() {
        Tools.Result commit = Tools.attempt("sh", "-c", "git rev-parse HEAD");
        return "Rollcast " + VERSION
                + (commit.exit() == 0 ? " (" + commit.output().substring(0, 7) + ")" : "");
    }

    /** The archive is named in a folder that is missing, so the launcher spends no time on making one. */
    private String version(Path launcher) {
        ProcessBuilder command = new ProcessBuilder(launcher.toString(), "--version");
        command.environment()
                .put("ROLLCAST_ARCHIVE", folder.resolve("missing/rollcast.jsa").toString());
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return Tools.attempt(command).output().strip();
    }

    private static List<String> paths(List<String> listing, String rights) {
        return listing.stream()
                .filter(line -> line.startsWith(rights))
                .map(line -> line.substring(line.indexOf(" ./") + 2))
                .toList();
    }

    /** Leaves out those for the archive of classes, which only the launcher for sh makes. */
    private static List<String> javaOptions(String launcher) {
        return Pattern.compile(
                        "-X(?!X:SharedArchiveFile|X:ArchiveRelocationMode|X:\\+UnlockDiagnosticVMOptions)[^\\s\"]+")
                .matcher(launcher)
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
