package rollcast.follow;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import rollcast.find.NetworkSearch;
import rollcast.transport.HardwareAddress;
import rollcast.transport.Network;

/** When a search is made, and where. Nothing is sent. */
class SearchBoundsTest {
    private static final Optional<HardwareAddress> STRANGER = HardwareAddress.parse("02:00:00:00:00:03");

    private final SearchSchedule schedule = new SearchSchedule();
    private final List<Integer> searches = new ArrayList<>();

    @Test
    void pausesGrowToALimit() {
        assertThat(replacedAt(0, 400, second -> Optional.empty())).isEmpty();
        assertThat(searches).containsExactly(0, 5, 15, 35, 75, 155, 235, 315, 395);
    }

    @Test
    void aStrangerMustStayForHalfAMinute() {
        assertThat(replacedAt(0, 400, second -> second == 5 || second >= 100 ? STRANGER : Optional.empty()))
                .contains(190);
        assertThat(searches).endsWith(160, 165, 175, 190);
    }

    @Test
    void aJobOnTheNextDayBeginsAnew() {
        assertThat(replacedAt(0, 20, second -> STRANGER)).isEmpty();
        assertThat(replacedAt(50_000, 51_000, second -> STRANGER)).contains(50_030);
    }

    @Test
    void inALargeSubnetTheOldAddressesNeighboursComeFirst() throws IOException {
        List<InetAddress> hosts = SystemLan.hostsToAsk(List.of(network("10.0.0.1", 8)), host("10.7.5.50"));

        assertThat(hosts).hasSize(1022 + 1021).startsWith(host("10.7.4.1")).endsWith(host("10.0.3.254"));
    }

    @Test
    void manySubnetsAreBoundedAndAPublicOneIsLeftAlone() throws IOException {
        List<Network> networks = new ArrayList<>(List.of(network("203.0.113.5", 24)));
        for (int bridge = 17; bridge < 23; bridge++) {
            networks.add(network("172." + bridge + ".0.1", 16));
        }
        networks.add(network("192.168.1.2", 24));

        assertThat(SystemLan.hostsToAsk(networks, host("192.168.1.50")))
                .hasSize(4096)
                .startsWith(host("192.168.1.1"), host("192.168.1.3"))
                .doesNotContain(host("203.0.113.6"));
    }

    @Test
    void aServerOnLoopbackAsksNobody() throws IOException {
        assertThat(SystemLan.hostsToAsk(NetworkSearch.networksOf(host("127.0.0.1")), host("192.168.1.50")))
                .isEmpty();
    }

    /** A job waits from one second to the other. */
    private Optional<Integer> replacedAt(int from, int to, IntFunction<Optional<HardwareAddress>> seen) {
        for (int second = from; second < to; second++) {
            if (schedule.isDue(SECONDS.toNanos(second))) {
                searches.add(second);
                if (schedule.missed(seen.apply(second), SECONDS.toNanos(second))) {
                    return Optional.of(second);
                }
            }
        }
        return Optional.empty();
    }

    private static Network network(String own, int prefixBits) throws IOException {
        return new Network(1, host(own), prefixBits);
    }

    private static InetAddress host(String literal) throws IOException {
        return InetAddress.getByName(literal);
    }
}
