package rollcast.dnssd;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import rollcast.transport.Network;

/** The names that this machine goes by on the local network. */
public final class HostNames {
    /** Leaves room in a label of 63 bytes for the number that a conflict adds. */
    private static final int MAX_LABEL_LENGTH = 56;

    private final InetAddress listen;

    /** The announced names, the latest first. Only the announcer's thread writes it. */
    private volatile List<String> announced = List.of();

    public HostNames(InetAddress listen) {
        this.listen = listen;
    }

    /**
     * The names for a certificate. The announced one is first, since that becomes the common name, and a Mac compares
     * no other. Those of both responders follow, since Avahi may come or go.
     */
    public List<String> all() {
        String machine = machine();
        return Stream.concat(
                        announced.stream(), Stream.of(firstLabel(machine) + ".local", machine, ownLabel() + ".local"))
                .toList();
    }

    void noteAnnounced(String host) {
        announced =
                Stream.concat(Stream.of(host), announced.stream()).distinct().toList();
    }

    /**
     * The machine's bare name belongs to the system's responder, and stands for every address. So Rollcast has a label
     * of its own: for the one address that it listens on, or else one that outlasts a change of address.
     */
    String ownLabel() {
        return label(listen.isAnyLocalAddress() ? firstLabel(machine()) : Network.literal(listen));
    }

    static String label(String text) {
        String label = "rollcast-" + text.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
        return label.substring(0, Math.min(label.length(), MAX_LABEL_LENGTH)).replaceAll("-$", "");
    }

    private static String firstLabel(String name) {
        return name.replaceFirst("\\..*", "");
    }

    /** The machine's name. Linux is asked directly, since Java also looks the name up, which can stall or fail. */
    private static String machine() {
        Path kernel = Path.of("/proc/sys/kernel/hostname");
        try {
            return Files.isReadable(kernel)
                    ? Files.readString(kernel).strip()
                    : InetAddress.getLocalHost().getHostName();
        } catch (IOException e) {
            return "";
        }
    }
}
