package rollcast.device;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.testing.Wait.patiently;

import com.hp.jipp.model.JobState;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.emulator.Event;
import rollcast.printer.Printer;
import rollcast.server.PrintServer;
import rollcast.testing.Bench;
import rollcast.testing.Servers;

@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class RandomFaultsTest {
    static final List<Event> FAULTS =
            List.of(Event.PAPER_OUT, Event.COVER_OPEN, Event.OVERHEAT, Event.HANG_UP, Event.POWER_CYCLE);

    @ParameterizedTest
    @CsvSource({"socket generic-80, 60, 1", "socket wtp, 30, 2", "socket generic-58, 30, 3"})
    void noJobIsLostOutOfOrderOrDoubledWithoutTheBand(String kind, int jobs, long seed, @TempDir Path state)
            throws Exception {
        try (Bench bench = new Bench(kind);
                PrintServer server = Servers.start(state)) {
            Random random = new Random(seed);
            for (long row = 0; row < jobs * 440L; ) {
                row += 700 + random.nextInt(3500);
                bench.printer.injectAfterRows(row, FAULTS.get(random.nextInt(FAULTS.size())));
            }
            Printer printer = bench.plugInto(server);
            List<Integer> ids =
                    IntStream.rangeClosed(1, jobs).mapToObj(bench::print).toList();

            for (int id : ids) {
                patiently().until(() -> {
                    if (server.devices().state(printer).isStopped()) {
                        List.of(Event.LOAD, Event.COVER_CLOSE, Event.COOL).forEach(bench.printer::inject);
                    }
                    return bench.client.state(id).equals(JobState.completed);
                });
            }

            List<String> paper = bench.paper();
            assertThat(paper).contains("REPRINT");
            assertThat(paper.stream().filter(each -> each.matches("\\d+")).map(Integer::valueOf))
                    .isSorted()
                    .containsAll(IntStream.rangeClosed(1, jobs).boxed().toList());
            for (int i = 1; i < paper.size(); i++) {
                String page = paper.get(i);
                if (page.matches("\\d+")
                        && (paper.indexOf(page) < i || paper.subList(0, i).contains(page + " part"))) {
                    assertThat(paper.get(i - 1))
                            .as("above a repeat of %s", page)
                            .isEqualTo("REPRINT");
                }
            }
        }
    }
}
