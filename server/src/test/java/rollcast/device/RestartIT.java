package rollcast.device;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.testing.Wait.patiently;

import com.hp.jipp.model.Types;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.emulator.Event;
import rollcast.testing.Bench;
import rollcast.testing.ServerProcess;

/** The real server process is stopped with work in hand. */
class RestartIT {
    @Execution(ExecutionMode.CONCURRENT)
    @Test
    void anAcceptedJobSurvivesKill9(@TempDir Path state) throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            bench.printer.inject(Event.PAPER_OUT);
            int job;
            try (ServerProcess server = start(state, bench)) {
                bench.awaitReason("media-empty");
                job = bench.print(1);
                server.kill();
            }
            bench.printer.inject(Event.LOAD);

            try (ServerProcess server = new ServerProcess(state)) {
                server.client(bench.name).completed(job);
            }

            assertThat(bench.paper()).containsExactly("1");
        }
    }

    /**
     * A marker's answer that is read together with a stop counts only once a query has got through. The first printer's
     * buffer is too full for that, so its pages are cut: the second page then waits for the first one's marker.
     */
    @Execution(ExecutionMode.CONCURRENT)
    @ParameterizedTest
    @CsvSource({"socket generic-80, 632, cut=page", "socket generic-58, 632, cut=job", "serial kmp22, 450, cut=job"})
    void kill9InTheMiddleReprintsFromTheUnconfirmedPage(String kind, int row, String cut, @TempDir Path state)
            throws Exception {
        try (Bench bench = new Bench(kind)) {
            bench.printer.injectAfterRows(row, Event.PAPER_OUT);
            int job;
            try (ServerProcess server = start(state, bench, cut)) {
                job = bench.print(1, 2);
                bench.awaitReason("media-empty");
                patiently().until(() -> bench.client.job(job).getValue(Types.jobImpressionsCompleted) == 1);
                server.kill();
            }
            bench.printer.inject(Event.LOAD);

            try (ServerProcess server = start(state, bench, cut)) {
                bench.client.completed(job);
            }

            assertThat(bench.paper()).startsWith("1").endsWith("REPRINT", "2").containsOnlyOnce("1");
        }
    }

    @Execution(ExecutionMode.CONCURRENT)
    @ParameterizedTest
    @CsvSource({"socket kmp22", "serial kmp22"})
    void afterSigtermTheJobGoesOnWhereItStopped(String kind, @TempDir Path state) throws Exception {
        try (Bench bench = new Bench(kind)) {
            bench.printer.pace(2);
            int job;
            try (ServerProcess server = start(state, bench)) {
                job = bench.print(1, 2, 3, 4, 5, 6, 7, 8);
                patiently().until(() -> bench.printer.rowsMoved() > 100);
            }
            bench.printer.pace(0);

            try (ServerProcess server = start(state, bench)) {
                bench.client.completed(job);
            }

            assertThat(bench.paper()).containsExactly("1", "2", "3", "4", "5", "6", "7", "8");
            assertThat(bench.printer.faults()).isEmpty();
        }
    }

    private static ServerProcess start(Path state, Bench bench, String... settings) throws IOException {
        ServerProcess server =
                new ServerProcess(state, "--printer", bench.name + "=" + bench.uri + "&" + String.join("&", settings));
        bench.client = server.client(bench.name);
        return server;
    }
}
