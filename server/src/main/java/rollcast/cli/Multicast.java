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
final class Multicast {
    private static final Path ROUTES = Path.of("/proc/net/route");

    private Multicast() {}

    static Finding here() throws IOException {
        List<String> cards = new ArrayList<>();
        for (NetworkInterface card : Collections.list(NetworkInterface.getNetworkInterfaces())) {
            if (card.isUp()
                    && card.supportsMulticast()
                    && !card.isLoopback()
                    && !card.isPointToPoint()
                    && card.inetAddresses().anyMatch(Inet4Address.class::isInstance)) {
                cards.add(card.getName());
            }
        }
        return judge(cards, Files.isReadable(ROUTES) ? Files.readAllLines(ROUTES) : List.of());
    }

    /** Each of {@code routes} begins with its interface. They are empty where the system does not tell. */
    static Finding judge(List<String> cards, List<String> routes) {
        List<String> routed = cards.stream()
                .filter(card -> routes.isEmpty() || routes.stream().anyMatch(route -> route.startsWith(card + "\t")))
                .toList();
        if (!routed.isEmpty()) {
            return new Finding(
                    Finding.Level.OK,
                    "multicast",
                    "Possible on " + String.join(", ", routed) + ". A firewall must let UDP port 5353 through.");
        }
        String why = cards.isEmpty()
                ? "No network with multicast is up"
                : "There is no route through " + String.join(", ", cards);
        return new Finding(
                Finding.Level.NOTE,
                "multicast",
                why + ", so printers do not appear by themselves. Connect to the"
                        + " network (in a container, use the host's), or add them by address.");
    }
}
