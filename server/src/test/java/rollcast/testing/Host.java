package rollcast.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A machine made of namespaces, with its own network, name, /run and D-Bus. It needs no root, and all that runs on it
 * ends with the first host's standard input, so also when the test is killed.
 */
public final class Host implements AutoCloseable {
    private static final String BUS = """
            <busconfig>
              <listen>unix:path=/run/dbus/system_bus_socket</listen>
              <policy context="default">
                <allow user="*"/><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>
              </policy>
            </busconfig>
            """;
    private static final String AVAHI = """
            [server]
            use-ipv6=no
            allow-interfaces=lan
            [publish]
            publish-workstation=no
            """;
    // avahi-daemon wants its folder to belong to the user avahi, and the namespace has only root.
    private static final String BOOT = """
            mount -t tmpfs tmpfs /run
            mkdir /run/dbus
            printf 'root:x:0:0::/run:/bin/sh\\navahi:x:0:0::/run:/bin/sh\\n' >/run/passwd
            printf 'root:x:0:\\navahi:x:0:\\n' >/run/group
            mount --bind /run/passwd /etc/passwd
            mount --bind /run/group /etc/group
            hostname "$1"
            ip link set lo up
            printf %s "$2" >/run/bus.conf
            printf %s "$3" >/run/avahi.conf
            echo booted
            exec cat
            """;
    private static final List<String> UNSHARE = List.of(
            "unshare",
            "--user",
            "--map-root-user",
            "--net",
            "--uts",
            "--pid",
            "--fork",
            "--kill-child",
            "--mount-proc");

    public record Program(Process process, Path log) {
        public String output() throws IOException {
            return new String(Files.readAllBytes(log), UTF_8);
        }

        public Program await(String text) {
            Wait.patiently().untilAsserted(() -> assertThat(output()).contains(text));
            return this;
        }

        public void tell(String line) throws IOException {
            process.getOutputStream().write((line + "\n").getBytes(UTF_8));
            process.getOutputStream().flush();
        }

        /** SIGTERM, which nsenter would not pass on. */
        public void stop() {
            process.children().forEach(ProcessHandle::destroy);
            Wait.patiently().until(() -> !process.isAlive());
        }
    }

    private final Path folder;
    private final Process holder;
    private final long pid;

    private Host(Path folder, String name, List<String> unshare) throws IOException {
        this.folder = folder;
        List<String> command = new ArrayList<>(unshare);
        command.addAll(List.of("sh", "-ec", BOOT, "boot", name, BUS, AVAHI));
        holder = launch(command).await("booted").process();
        pid = holder.children().findFirst().orElseThrow().pid();
    }

    /** A host that is joined to nothing. */
    public static Host alone(Path folder, String name) throws IOException {
        List.of(
                        "unshare",
                        "nsenter",
                        "ip",
                        "dbus-daemon",
                        "avahi-daemon",
                        "avahi-browse",
                        "avahi-publish",
                        "ippfind",
                        "openssl",
                        "socat")
                .forEach(Tools::require);
        List<String> trial = new ArrayList<>(UNSHARE);
        trial.addAll(List.of("mount", "-t", "tmpfs", "tmpfs", "/run"));
        Tools.Result result = Tools.attempt(trial.toArray());
        if (result.exit() != 0) {
            Tools.skip("user namespaces are not allowed: " + result.output());
        }
        return new Host(folder, name, UNSHARE);
    }

    /** A second host, at the other end of a cable. Both call their interface {@code lan}. */
    public Host neighbour(String name, String address, String ownAddress) throws IOException {
        Host other = new Host(folder, name, inside("unshare", "--net", "--uts", "--mount"));
        other.run("ip", "link", "add", "lan", "type", "veth", "peer", "name", "lan", "netns", "1");
        other.plugIn(address);
        plugIn(ownAddress);
        return other;
    }

    /** Makes this host's interface {@code lan} a switch, for {@link #onSwitch}. */
    public void addSwitch(String ownAddress) {
        run("ip", "link", "add", "lan", "address", "02:00:00:00:00:01", "type", "bridge");
        plugIn(ownAddress);
    }

    /** One more host, plugged into this one's switch. Its name, of up to 15 letters, also names its port there. */
    public Host onSwitch(String name, String address) throws IOException {
        Host other = new Host(folder, name, inside("unshare", "--net", "--uts", "--mount"));
        other.run("ip", "link", "add", "lan", "type", "veth", "peer", "name", name, "netns", "1");
        run("ip", "link", "set", name, "master", "lan", "up");
        other.plugIn(address);
        return other;
    }

    private void plugIn(String address) {
        run("ip", "address", "add", address + "/24", "dev", "lan");
        run("ip", "link", "set", "lan", "up");
    }

    public void startBus() throws IOException {
        start("dbus-daemon", "--config-file=/run/bus.conf", "--print-address").await("unix:");
    }

    public Program startAvahi() throws IOException {
        return start("avahi-daemon", "--file=/run/avahi.conf", "--no-drop-root", "--no-chroot", "--no-rlimits")
                .await("Server startup complete");
    }

    public Program start(String... command) throws IOException {
        return launch(inside(command));
    }

    public String run(String... command) {
        return Tools.run(inside(command).toArray());
    }

    public String attempt(String... command) {
        return Tools.attempt(inside(command).toArray()).output();
    }

    private List<String> inside(String... command) {
        List<String> line = new ArrayList<>(List.of("nsenter", "--target", Long.toString(pid)));
        line.addAll(List.of("--user", "--preserve-credentials", "--net", "--uts", "--mount", "--pid"));
        line.addAll(List.of("env", "-i", "PATH=" + System.getenv("PATH") + ":/usr/sbin:/sbin", "LC_ALL=C.UTF-8"));
        // Process ids repeat between namespaces, and a JVM names a file in /tmp after its own.
        line.add("JAVA_TOOL_OPTIONS=-XX:-UsePerfData");
        line.addAll(List.of(command));
        return line;
    }

    private Program launch(List<String> command) throws IOException {
        Path log = Files.createTempFile(folder, "program", ".log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().merge("PATH", ":/usr/sbin:/sbin", String::concat);
        return new Program(builder.start(), log);
    }

    @Override
    public void close() throws IOException {
        holder.getOutputStream().close();
        Wait.patiently().until(() -> !holder.isAlive());
    }
}
