package rollcast.find;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.transport.Network;
import rollcast.transport.attached.Attached;
import rollcast.transport.attached.Survey;

/** Searches the networks that an address to listen on reaches. It looks like an attack, so only an admin starts it. */
public final class NetworkSearch {
    public static final int PRINTING_PORT = 9100;

    private static final int MAX_NETWORKS = 8;

    /** Of a larger subnet, only the 1,022 addresses around this host are tried. */
    private static final int SHORTEST_PREFIX_BITS = 22;

    private final InetAddress listen;
    private final Profiles profiles;
    private volatile Optional<Survey> latest = Optional.empty();

    public NetworkSearch(InetAddress listen, Profiles profiles) {
        this.listen = listen;
        this.profiles = profiles;
    }

    /** What the last search found, if there was one. */
    public Optional<Survey> latest() {
        return latest;
    }

    /** Takes a few seconds. */
    public synchronized Survey run(int port) throws IOException, InterruptedException {
        List<Network> networks = listen.isLoopbackAddress()
                ? List.of()
                : Network.reachedBy(listen).stream()
                        .filter(network -> network.address() instanceof Inet4Address)
                        .limit(MAX_NETWORKS)
                        .toList();
        List<String> problems = new ArrayList<>();
        List<Callable<List<Sighting>>> methods = new ArrayList<>();
        if (listen.isLoopbackAddress()) {
            problems.add(
                    "Rollcast listens on " + listen.getHostAddress() + " alone, so only that address was searched.");
            methods.add(() -> PortScan.of(List.of(listen), port));
        } else if (networks.isEmpty()) {
            problems.add("This machine is on no IPv4 network that can be searched.");
        }
        for (Network network : networks) {
            methods.add(() -> Broadcast.toSubnet(network, port));
            methods.add(() -> Broadcast.toWire(network, port));
            methods.add(() -> Announcements.on(network));
            if (network.address().isSiteLocalAddress() || network.address().isLinkLocalAddress()) {
                methods.add(() -> PortScan.of(network.neighbours(SHORTEST_PREFIX_BITS), port));
            } else {
                problems.add(network.literal() + " is not a private address, so its neighbours' ports were not tried.");
            }
        }
        Survey found = new Survey(
                joined(all(methods, problems), networks),
                problems.stream().distinct().toList());
        latest = Optional.of(found);
        return found;
    }

    private static List<Sighting> all(List<Callable<List<Sighting>>> methods, List<String> problems)
            throws InterruptedException {
        List<Sighting> seen = new ArrayList<>();
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            for (Future<List<Sighting>> method : threads.invokeAll(methods)) {
                try {
                    seen.addAll(method.get());
                } catch (ExecutionException e) {
                    problems.add("A part of the search failed: " + e.getMessage());
                }
            }
        } finally {
            threads.shutdownNow();
        }
        return seen;
    }

    /** What this host announces is Rollcast's own raw port. */
    private List<Attached> joined(List<Sighting> seen, List<Network> networks) {
        Map<InetSocketAddress, Sighting> byAddress = new HashMap<>();
        seen.forEach(sighting -> byAddress.merge(sighting.address(), sighting, Sighting::with));
        return byAddress.values().stream()
                .filter(sighting -> networks.stream()
                        .noneMatch(network ->
                                network.address().equals(sighting.address().getAddress())))
                .sorted(Comparator.comparing(
                        sighting -> sighting.address().getAddress().getAddress(), Arrays::compareUnsigned))
                .map(sighting -> device(sighting, networks))
                .toList();
    }

    private Attached device(Sighting sighting, List<Network> networks) {
        InetAddress host = sighting.address().getAddress();
        boolean near = host.isLoopbackAddress() || networks.stream().anyMatch(network -> network.contains(host));
        String problem = near || !sighting.problem().isEmpty()
                ? sighting.problem()
                : "Its address does not belong to this network. Set the printer to DHCP, as its manual says";
        String profile = profiles.suggest("", "MDL:" + sighting.model())
                .filter(any -> problem.isEmpty())
                .map(Profile::id)
                .orElse("");
        String literal = host instanceof Inet4Address ? host.getHostAddress() : "[" + host.getHostAddress() + "]";
        String uri = "socket://" + literal + ":" + sighting.address().getPort()
                + (profile.isEmpty() ? "" : "?profile=" + profile);
        return new Attached("network", uri, sighting.name(), "", "", profile, problem);
    }
}
