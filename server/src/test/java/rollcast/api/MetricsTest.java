package rollcast.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.server.PrintServer;
import rollcast.testing.ApiClient;
import rollcast.testing.Servers;

class MetricsTest {
    /** The file is what a released server answered after the same job. Dashboards depend on every word of it. */
    @Test
    void theSeriesKeepTheirNamesLabelsAndTypes(@TempDir Path state) throws IOException {
        String released = Files.readString(Path.of("src/test/resources/rollcast/api/metrics.txt"));
        try (PrintServer server = Servers.start(state, "till=virtual:")) {
            ApiClient anyone = ApiClient.anyone(server.port());
            assertThat(anyone.get("/metrics").text())
                    .contains("rollcast_jobs_total{outcome=\"confirmed\",printer=\"till\"} 0.0")
                    .doesNotContain("first_dot");

            anyone.post("printers/till/jobs?wait=true&timeout=200", "hi\n".getBytes(UTF_8));

            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(anyone.get("/metrics")
                                    .text()
                                    .replaceAll("(?m)^(\\w+_(sum|max)\\S+) \\d+\\.\\d+(E-\\d)?$", "$1 SECONDS"))
                            .isEqualTo(released));
            assertThat(anyone.get("/metrics").header("Content-Type"))
                    .isEqualTo("text/plain; version=0.0.4; charset=utf-8");
        }
    }

    @Test
    void theMaximumFadesWithinThreeMinutesAndTheSumStays() {
        Timer timer = new Timer();
        timer.add(Duration.ofSeconds(8), Duration.ofSeconds(30).toNanos());
        timer.add(Duration.ofMillis(500), Duration.ofSeconds(70).toNanos());
        timer.add(Duration.ofHours(-1), Duration.ofSeconds(80).toNanos());

        assertThat(timer.maxSeconds(Duration.ofSeconds(179).toNanos())).isEqualTo(8);
        assertThat(timer.maxSeconds(Duration.ofMinutes(3).toNanos())).isEqualTo(0.5);
        assertThat(timer.maxSeconds(Duration.ofMinutes(4).toNanos())).isZero();
        assertThat(timer.count()).isEqualTo(2);
        assertThat(timer.sumSeconds()).isEqualTo(8.5);
    }

    @Test
    void aLabelCannotEndItsLine() {
        Exposition page = new Exposition();
        page.add(new Exposition.Family("a", "gauge", "Help"), Map.of("b", "\"\\\n"), 1);

        assertThat(page.text()).endsWith("a{b=\"\\\"\\\\\\n\"} 1.0\n");
    }
}
