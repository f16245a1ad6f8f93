package rollcast.cli;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Whether printers can be announced, judged from interfaces and routes. Nothing is sent. */
final class MulticastCheck {
    private static final Path ROUTES = Path.of("/proc/net/route");

    private MulticastCheck() {}

    static Finding ofThisMachine() throws IOException {
        List<String> interfaces = new ArrayList<>();
        for (NetworkInterface each : Collections.list(NetworkInterface.getNetworkInterfaces())) {
            if (each.isUp()
                    && each.supportsMulticast()
                    && !each.isLoopback()
                    && !each.isPointToPoint()
                    && each.inetAddresses().anyMatch(Inet4Address.class::isInstance)) {
                interfaces.add(each.getName());
            }
        }
        return check(interfaces, Files.isReadable(ROUTES) ? Files.readAllLines(ROUTES) : List.of());
    }

    /**
     * Looks for an interface with a route. Each of {@code routes} begins with its interface. They are empty where the
     * system does not tell.
     */
    static Finding check(List<String> interfaces, List<String> routes) {
        List<String> routed = interfaces.stream()
                .filter(each -> routes.isEmpty() || routes.stream().anyMatch(route -> route.startsWith(each + "\t")))
                .toList();
        if (!routed.isEmpty()) {
            return new Finding(
                    Finding.Level.OK,
                    "multicast",
                    "Possible on " + String.join(", ", routed) + ". A firewall must let UDP port 5353 through.");
        }
        String why = interfaces.isEmpty()
                ? "No network with multicast is up"
                : "There is no route through " + String.join(", ", interfaces);
        return new Finding(
                Finding.Level.NOTE,
                "multicast",
                why + ", so printers do not appear by themselves. Connect to the"
                        + " network (in a container, use the host's), or add them by address.");
    }
}
