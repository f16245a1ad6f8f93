package rollcast.follow;

import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import rollcast.printer.Printer;
import rollcast.transport.HardwareAddress;
import rollcast.transport.HostPort;

/**
 * One search for one printer. It changes nothing.
 *
 * <p>A hardware address does not always identify one device: a Wi-Fi repeater, or a router with proxy ARP, shows its
 * own for all devices behind it. So a printer is followed only if exactly one IP address has its hardware address.
 *
 * @param printers all printers that are set up
 */
record Locator(Lan lan, List<Printer> printers) {
    /** With more addresses than this, the hardware address is surely a repeater's, and none is tried. */
    private static final int MAX_CANDIDATES = 4;

    sealed interface Result {}

    record Found(InetAddress host) implements Result {}

    /** The printer was not found, and its address leads to a printer that is not set up. */
    record Stranger(HardwareAddress hardware) implements Result {}

    /** The printer is off or busy, or it is not clear where it is. */
    record NotFound() implements Result {}

    Result locate(Printer printer, HardwareAddress own) throws IOException, InterruptedException {
        HostPort address = addressOf(printer);
        InetAddress home = lan.resolve(address.host()).orElse(null);
        if (home == null || isAt(home, own)) {
            return new NotFound();
        }
        // A host name is never replaced by an IP address, so only an unknown device at that name matters.
        if (!address.isIpv4()
                && lan.table().at(home).filter(seen -> !seen.equals(own)).isEmpty()) {
            return new NotFound();
        }
        List<InetAddress> sightings = lan.sweep(home).entrySet().stream()
                .filter(host -> host.getValue().equals(own) && !host.getKey().equals(home))
                .map(Map.Entry::getKey)
                .toList();
        List<InetAddress> ofOthers = printers.stream()
                .filter(other -> other.whereabouts().has(own))
                .flatMap(other -> hostOf(other).stream())
                .filter(host -> !host.equals(home))
                .toList();
        Optional<InetAddress> candidate = sightings.stream()
                .filter(host -> sightings.size() <= MAX_CANDIDATES && !ofOthers.contains(host))
                .filter(host -> acceptsAs(host, address.port()).equals(Optional.of(own)))
                .findFirst();
        if (candidate.isPresent()) {
            boolean isCertain = sightings.size() == 1 && ofOthers.isEmpty();
            return isCertain && address.isIpv4() ? new Found(candidate.get()) : new NotFound();
        }
        return strangerAt(home, address.port(), own).<Result>map(Stranger::new).orElseGet(NotFound::new);
    }

    private Optional<HardwareAddress> strangerAt(InetAddress home, int port, HardwareAddress own) {
        return lan.table()
                .at(home)
                .filter(seen -> !seen.equals(own) && !isAnotherPrinter(seen, home))
                .filter(seen -> acceptsAs(home, port).equals(Optional.of(seen)));
    }

    /**
     * Whether the hardware address is that of another printer that is set up. If that printer also answers at its own
     * address, the hardware address is a repeater's, and proves nothing.
     */
    private boolean isAnotherPrinter(HardwareAddress seen, InetAddress home) {
        List<Printer> owners =
                printers.stream().filter(other -> other.whereabouts().has(seen)).toList();
        return !owners.isEmpty()
                && owners.stream()
                        .flatMap(owner -> hostOf(owner).stream())
                        .noneMatch(host -> !host.equals(home) && isAt(host, seen));
    }

    /** Whether the host is up and has that hardware address. The neighbour table alone may be stale. */
    private boolean isAt(InetAddress host, HardwareAddress hardware) {
        return lan.table().at(host).equals(Optional.of(hardware)) && lan.isUp(host);
    }

    /** The hardware address of the host, if it accepts a connection. */
    private Optional<HardwareAddress> acceptsAs(InetAddress host, int port) {
        return lan.accepts(host, port) ? lan.table().at(host) : Optional.empty();
    }

    private Optional<InetAddress> hostOf(Printer printer) {
        return lan.resolve(addressOf(printer).host());
    }

    /** The printer's host and port. It has them, since only a network printer has a hardware address. */
    static HostPort addressOf(Printer printer) {
        return HostPort.of(printer.uri()).orElseThrow();
    }
}
