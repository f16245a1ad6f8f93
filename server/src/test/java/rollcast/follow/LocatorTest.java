package rollcast.follow;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import rollcast.printer.Printer;
import rollcast.printer.Proven;
import rollcast.printer.Whereabouts;
import rollcast.profile.Profiles;
import rollcast.transport.DeviceUri;
import rollcast.transport.HardwareAddress;
import rollcast.transport.NeighbourTable;
import rollcast.transport.Traits;

/** Hosts are named by the last number of their address. The printer that is searched for was at 50. */
class LocatorTest {
    private static final HardwareAddress OWN = new HardwareAddress("02:00:00:00:00:01");
    private static final HardwareAddress KITCHEN = new HardwareAddress("02:00:00:00:00:02");
    private static final HardwareAddress NEW = new HardwareAddress("02:00:00:00:00:03");
    private static final Locator.Result NOT_FOUND = new Locator.NotFound();

    private final FakeLan lan = new FakeLan();
    private final List<Printer> printers = new ArrayList<>(List.of(printer("10.0.0.50", OWN)));

    @Test
    void aPrinterIsFoundAtItsNewAddressThoughItsOldEntryIsStale() throws Exception {
        lan.stale(50, OWN).printer(77, OWN).printer(60, NEW);

        assertThat(locate()).isEqualTo(new Locator.Found(host(77)));
        assertThat(lan.called).containsExactly(host(77));
    }

    @Test
    void aPrinterThatIsOnlyBusyIsNotSearchedFor() throws Exception {
        lan.device(50, OWN);

        assertThat(locate()).isEqualTo(NOT_FOUND);
        assertThat(lan.sweeps).isZero();
    }

    @Test
    void aStaleEntryElsewhereIsNotThePrinter() throws Exception {
        lan.stale(77, OWN);

        assertThat(locate()).isEqualTo(NOT_FOUND);
    }

    @Test
    void aStrangerCountsOnlyWhileThePrinterIsNowhere() throws Exception {
        lan.printer(50, NEW);
        assertThat(locate()).isEqualTo(new Locator.Stranger(NEW));

        lan.printer(77, OWN);
        assertThat(locate()).isEqualTo(new Locator.Found(host(77)));

        lan.stale(60, OWN);
        assertThat(locate()).isEqualTo(NOT_FOUND);
    }

    @Test
    void aPhoneAtItsAddressIsNoStranger() throws Exception {
        lan.device(50, NEW);

        assertThat(locate()).isEqualTo(NOT_FOUND);
    }

    @Test
    void anotherOfTheShopsPrintersIsNoStrangerAndIsNotDisturbed() throws Exception {
        lan.printer(50, KITCHEN).stale(51, KITCHEN);
        printers.add(printer("10.0.0.51", KITCHEN));
        assertThat(locate()).isEqualTo(NOT_FOUND);

        printers.set(1, printer("10.0.0.50", KITCHEN));
        assertThat(locate()).isEqualTo(NOT_FOUND);
        assertThat(lan.called).isEmpty();
    }

    @Test
    void aPrinterBehindARepeaterIsNotTakenForItsNeighbour() throws Exception {
        lan.device(2, OWN).printer(60, OWN);

        assertThat(locate()).isEqualTo(NOT_FOUND);
    }

    @Test
    void twoPrintersThatShowOneHardwareAddressAreNeverMoved() throws Exception {
        printers.add(printer("10.0.0.51", OWN));

        lan.printer(51, OWN);
        assertThat(locate()).isEqualTo(NOT_FOUND);

        lan.table.clear();
        lan.printer(77, OWN);
        assertThat(locate()).isEqualTo(NOT_FOUND);
    }

    @Test
    void aRouterThatAnswersForEveryAddressIsNotTriedAtEach() throws Exception {
        for (int number = 100; number < 200; number++) {
            lan.printer(number, OWN);
        }

        assertThat(locate()).isEqualTo(NOT_FOUND);
        assertThat(lan.called).isEmpty();
    }

    @Test
    void aPrinterThatRoamsToOrFromARepeaterIsNotShutOutForEver() throws Exception {
        lan.device(2, OWN).printer(50, NEW);
        assertThat(locate()).isEqualTo(new Locator.Stranger(NEW));

        printers.add(printer("10.0.0.51", KITCHEN));
        lan.printer(50, KITCHEN).printer(51, KITCHEN);
        assertThat(locate()).isEqualTo(new Locator.Stranger(KITCHEN));
    }

    @Test
    void aSecondQueueForTheSameDeviceDoesNotHideIt() throws Exception {
        printers.add(printer("10.0.0.50:9101", OWN));
        lan.printer(77, OWN);

        assertThat(locate()).isEqualTo(new Locator.Found(host(77)));
    }

    @Test
    void aNameIsKeptButMayLeadToAReplacement() throws Exception {
        printers.set(0, printer("till.lan", OWN));
        lan.printer(77, OWN);
        assertThat(locate()).isEqualTo(NOT_FOUND);
        assertThat(lan.sweeps).isZero();

        lan.printer(50, NEW);
        assertThat(locate()).isEqualTo(NOT_FOUND);

        lan.table.remove(host(77));
        assertThat(locate()).isEqualTo(new Locator.Stranger(NEW));
    }

    private Locator.Result locate() throws Exception {
        return new Locator(lan, printers).locate(printers.get(0), OWN);
    }

    private static Printer printer(String address, HardwareAddress hardware) {
        return new Printer(
                UUID.randomUUID(),
                "till",
                DeviceUri.parse("socket://" + address),
                Profiles.builtIn().get("generic-80"),
                new Traits(Traits.Medium.NETWORK, true, 0),
                false,
                Proven.NOTHING,
                Instant.EPOCH,
                new Whereabouts(Optional.of(hardware), Optional.empty(), Optional.empty()),
                false,
                List.of());
    }

    private static InetAddress host(int number) {
        try {
            return InetAddress.getByAddress(new byte[] {10, 0, 0, (byte) number});
        } catch (UnknownHostException e) {
            throw new AssertionError(e);
        }
    }

    private static final class FakeLan implements Lan {
        final Map<InetAddress, HardwareAddress> table = new HashMap<>();
        final Set<InetAddress> up = new HashSet<>();
        final Set<InetAddress> listening = new HashSet<>();
        final List<InetAddress> called = new ArrayList<>();
        int sweeps;

        FakeLan stale(int number, HardwareAddress hardware) {
            table.put(host(number), hardware);
            return this;
        }

        FakeLan device(int number, HardwareAddress hardware) {
            up.add(host(number));
            return stale(number, hardware);
        }

        FakeLan printer(int number, HardwareAddress hardware) {
            listening.add(host(number));
            return device(number, hardware);
        }

        @Override
        public NeighbourTable table() {
            return () -> table;
        }

        @Override
        public Optional<InetAddress> resolve(String name) {
            return Optional.of(host(name.equals("till.lan") ? 50 : Integer.parseInt(name.replace("10.0.0.", ""))));
        }

        @Override
        public Map<InetAddress, HardwareAddress> sweep(InetAddress near) {
            sweeps++;
            return table;
        }

        @Override
        public boolean isUp(InetAddress host) {
            return up.contains(host);
        }

        @Override
        public boolean accepts(InetAddress host, int port) {
            called.add(host);
            return listening.contains(host);
        }
    }
}
