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
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.transport.HardwareAddress;
import rollcast.transport.HostPort;
import rollcast.transport.NeighbourTable;
import rollcast.transport.Network;
import rollcast.transport.attached.Attached;
import rollcast.transport.attached.Survey;

/** Searches the networks that an address to listen on reaches. It looks like an attack, so only an admin starts it. */
public final class NetworkSearch {
    public static final int PRINTING_PORT = 9100;

    private static final int MAX_NETWORKS = 8;

    private final InetAddress listen;
    private final Profiles profiles;
    private final Supplier<List<KnownPrinter>> printers;
    private volatile Optional<Survey> latest = Optional.empty();

    public NetworkSearch(InetAddress listen, Profiles profiles, Supplier<List<KnownPrinter>> printers) {
        this.printers = printers;
        this.listen = listen;
        this.profiles = profiles;
    }

    /** What the last search found, if there was one. It is not marked, since printers may have been added since. */
    public Optional<Survey> latest() {
        return latest;
    }

    /** The networks that may be searched by a server that listens on this address. */
    public static List<Network> networksOf(InetAddress listen) throws IOException {
        return listen.isLoopbackAddress()
                ? List.of()
                : Network.reachedBy(listen).stream()
                        .filter(network -> network.address() instanceof Inet4Address)
                        .limit(MAX_NETWORKS)
                        .toList();
    }

    /** Takes a few seconds. */
    public synchronized Survey run(int port) throws IOException, InterruptedException {
        List<KnownPrinter> known = printers.get();
        List<Network> networks = networksOf(listen);
        Map<InetAddress, HardwareAddress> neighbours = new ConcurrentHashMap<>();
        Runnable readTable = () -> neighbours.putAll(NeighbourTable.system().read());
        List<Message> problems = new ArrayList<>();
        List<Callable<List<Sighting>>> methods = new ArrayList<>();
        if (listen.isLoopbackAddress()) {
            problems.add(MessageCode.SEARCHED_LOOPBACK.with(listen.getHostAddress()));
            methods.add(() -> PortScan.of(List.of(listen), port, () -> {}));
        } else if (networks.isEmpty()) {
            problems.add(MessageCode.NO_NETWORK_TO_SEARCH.with());
        }
        for (Network network : networks) {
            methods.add(() -> Broadcast.on(network, port));
            methods.add(() -> Announcements.on(network));
            if (network.isPrivate()) {
                methods.add(() -> PortScan.of(network.hostsAround(network.address()), port, readTable));
            } else {
                problems.add(MessageCode.NETWORK_NOT_PRIVATE.with(network.literal()));
            }
        }
        List<Sighting> seen = all(methods, problems);
        readTable.run();
        seen.addAll(inUse(known, networks, neighbours));
        Survey found = new Survey(
                joined(seen, networks, neighbours), problems.stream().distinct().toList());
        latest = Optional.of(found);
        return KnownPrinter.mark(found, known);
    }

    private static List<Sighting> all(List<Callable<List<Sighting>>> methods, List<Message> problems)
            throws InterruptedException {
        List<Sighting> seen = new ArrayList<>();
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            for (Future<List<Sighting>> method : threads.invokeAll(methods)) {
                try {
                    seen.addAll(method.get());
                } catch (ExecutionException e) {
                    problems.add(MessageCode.SEARCH_PART_FAILED.with(Message.of(e)));
                }
            }
        } finally {
            threads.shutdownNow();
        }
        return seen;
    }

    /**
     * The printers that Rollcast is connected to. The port scan misses them, since a printer takes one connection at a
     * time.
     */
    private static List<Sighting> inUse(
            List<KnownPrinter> known, List<Network> networks, Map<InetAddress, HardwareAddress> neighbours) {
        List<Sighting> seen = new ArrayList<>();
        neighbours.forEach((host, hardware) -> known.stream()
                .filter(printer -> printer.hardwareAddress().equals(hardware.text()))
                .flatMap(printer -> HostPort.of(printer.uri()).stream())
                .filter(address -> address.host().equals(host.getHostAddress()))
                .filter(address -> networks.stream().anyMatch(network -> network.contains(host)))
                .forEach(address ->
                        seen.add(new Sighting(new InetSocketAddress(host, address.port()), "", "", Message.NONE))));
        return seen;
    }

    /** What this host announces is Rollcast's own raw port. */
    private List<Attached> joined(
            List<Sighting> seen, List<Network> networks, Map<InetAddress, HardwareAddress> neighbours) {
        Map<InetSocketAddress, Sighting> byAddress = new HashMap<>();
        seen.forEach(sighting -> byAddress.merge(sighting.address(), sighting, Sighting::with));
        return byAddress.values().stream()
                .filter(sighting -> networks.stream()
                        .noneMatch(network ->
                                network.address().equals(sighting.address().getAddress())))
                .sorted(Comparator.comparing(
                        sighting -> sighting.address().getAddress().getAddress(), Arrays::compareUnsigned))
                .map(sighting -> sighting.withHardware(
                        Optional.ofNullable(neighbours.get(sighting.address().getAddress()))))
                .map(sighting -> device(sighting, networks))
                .toList();
    }

    private Attached device(Sighting sighting, List<Network> networks) {
        InetAddress host = sighting.address().getAddress();
        boolean near = host.isLoopbackAddress() || networks.stream().anyMatch(network -> network.contains(host));
        Message problem =
                near || !sighting.problem().isEmpty() ? sighting.problem() : MessageCode.ON_OTHER_NETWORK.with();
        String profile = profiles.suggest("", "MDL:" + sighting.model())
                .filter(any -> problem.isEmpty())
                .map(Profile::id)
                .orElse("");
        String literal = host instanceof Inet4Address ? host.getHostAddress() : "[" + host.getHostAddress() + "]";
        String uri = "socket://" + literal + ":" + sighting.address().getPort()
                + (profile.isEmpty() ? "" : "?profile=" + profile);
        String hardware = sighting.hardware().map(HardwareAddress::text).orElse("");
        return new Attached("network", uri, sighting.name(), "", "", profile, problem, hardware, "");
    }
}
