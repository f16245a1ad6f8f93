package rollcast.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Types;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import rollcast.emulator.Event;
import rollcast.printer.Printer;
import rollcast.server.PrintServer;
import rollcast.testing.Barcodes;
import rollcast.testing.Bench;
import rollcast.testing.Samples;
import rollcast.testing.Servers;

@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class KitchenTest {
    static PrintServer server;

    @BeforeAll
    static void start(@TempDir Path state) throws IOException {
        server = Servers.start(state);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void waitingJobsMoveAndAreRenderedForTheOtherWidth() throws Exception {
        try (Bench grill = new Bench("socket generic-80");
                Bench bar = new Bench("socket kmp22")) {
            Printer spare = bar.plugInto(server);
            grill.printer.inject(Event.COVER_OPEN);
            grill.plugInto(server, "fallback=" + bar.name, "fallback-after=1s");

            AttributeGroup job = grill.client.completed(grill.client.print(Samples.bytes("receipt-80.pdf")));

            assertThat(job.getString(Types.jobStateMessage)).startsWith("Rerouted");
            assertThat(bar.paper()).containsExactly("REROUTED");
            assertThat(Barcodes.on(bar.tray.get(0).paper())).contains("TL520396698329");
            assertThat(grill.printer.rowsMoved()).isZero();
            assertThatThrownBy(() -> server.printers().remove(spare)).hasMessageContaining("no such printer");
        }
    }

    @Test
    void aHalfPrintedJobMovesAsAReprint() throws Exception {
        try (Bench grill = new Bench("socket kmp22");
                Bench bar = new Bench("socket kmp22")) {
            bar.plugInto(server);
            grill.plugInto(server, "fallback=" + bar.name, "fallback-after=2s");
            grill.printer.injectAfterRows(50, Event.PAPER_OUT);

            grill.client.completed(grill.print(1));
            server.printers().setPaused(server.printers().named(bar.name).orElseThrow(), true);
            grill.printer.inject(Event.LOAD);
            grill.client.completed(grill.print(2));

            assertThat(bar.paper()).containsExactly("REROUTED", "REPRINT", "1");
            // The first printer prints what had reached it, which can be all. The slip follows either way.
            assertThat(grill.paper()).isIn(List.of("1 part", "DUPLICATE", "2"), List.of("1", "DUPLICATE", "2"));
        }
    }

    @Test
    void withHoldAHalfPrintedJobStaysWhileTheOthersMove() throws Exception {
        try (Bench grill = new Bench("socket kmp22");
                Bench bar = new Bench("socket kmp22")) {
            bar.plugInto(server);
            grill.plugInto(server, "fallback=" + bar.name, "fallback-after=2s", "on-doubt=hold");
            grill.printer.injectAfterRows(50, Event.PAPER_OUT);
            int begun = grill.print(1);

            grill.client.completed(grill.print(2));
            grill.printer.inject(Event.LOAD);
            grill.client.completed(begun);

            assertThat(bar.paper()).containsExactly("REROUTED", "2");
            assertThat(grill.paper()).containsExactly("1");
        }
    }

    @Test
    void aStaleOrderIsDroppedAndAHeldOneIsNot() throws Exception {
        try (Bench grill = new Bench("socket generic-80")) {
            grill.printer.inject(Event.PAPER_OUT);
            grill.plugInto(server, "expire=1s");
            int held = grill.print(1, Types.jobHoldUntil.of("indefinite"));

            AttributeGroup stale = grill.client.ended(grill.print(2));

            assertThat(stale.getValue(Types.jobState)).isEqualTo(JobState.aborted);
            assertThat(stale.getString(Types.jobStateMessage)).isEqualTo("Expired: it could not print within 1s.");
            assertThat(grill.client.state(held)).isEqualTo(JobState.pendingHeld);
            grill.plugInto(server);
            grill.printer.inject(Event.LOAD);
            grill.client.completed(grill.print(3));
            assertThat(grill.paper()).containsExactly("3");
        }
    }
}
