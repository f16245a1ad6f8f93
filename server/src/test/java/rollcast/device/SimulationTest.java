package rollcast.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** docs/dev/testing.md says how to run more days, or one again with its log. */
@Tag("slow")
class SimulationTest {
    /** Each once broke a promise, or showed something that no host can know. */
    @ParameterizedTest
    @ValueSource(
            longs = {
                109, 134, 169, 324, 473, 505, 1384, 1576, 1697, 1864, 1905, 3051, 9043, 203240, 204153, 204671, 204916,
                204966, 207656, 400177, 400380, 400946, 402147, 403275, 403329, 403842, 405340, 405666, 408445, 411707,
                411884, 411976, 413202, 413497, 413843, 416298, 416995, 500756, 501984, 502969, 7101124, 7101668,
                7102058, 7103133, 26547197, 26550242, 40751848, 63483069
            })
    @DisabledIfSystemProperty(named = "simulation.days", matches = ".*")
    void thePromiseHoldsOnHardDays(long seed) throws IOException {
        try (Shop shop = new Shop()) {
            assertThat(new Day(shop, seed).run()).containsKey("pulses");
        }
    }

    @Test
    @Timeout(value = 1, unit = TimeUnit.DAYS)
    void thePromiseHoldsOnRandomDays() throws IOException {
        long first = Long.getLong("simulation.seed", 1);
        int days = Integer.getInteger("simulation.days", 100);
        Map<String, Integer> counts = new TreeMap<>();
        List<String> failures = new ArrayList<>();
        for (long seed = first; seed < first + days; seed++) {
            try (Shop shop = new Shop()) {
                new Day(shop, seed).run().forEach((what, count) -> counts.merge(what, count, Integer::sum));
            } catch (AssertionError | RuntimeException e) {
                failures.add("Seed " + seed + ": " + e);
                System.out.println(failures.get(failures.size() - 1));
            }
        }
        System.out.println(days * Day.JOBS + " simulated jobs: " + counts);

        assertThat(failures).isEmpty();
        if (days >= 100) {
            assertThat(List.of(
                            "confirmed",
                            "unconfirmed",
                            "canceled",
                            "aborted",
                            "rerouted",
                            "reprinted",
                            "late originals",
                            "pulses"))
                    .as("what the days must have held, to prove anything")
                    .allMatch(what -> counts.get(what) > 0);
        }
    }
}
