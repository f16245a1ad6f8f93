package rollcast.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.printer.Printer;
import rollcast.printer.Printers;
import rollcast.profile.Profiles;
import rollcast.setting.Settings;
import rollcast.spool.Spool;
import rollcast.spool.Ticket;
import rollcast.store.Database;
import rollcast.store.StateFolder;
import rollcast.transport.DeviceUri;
import rollcast.worker.RenderQueue.JobTask;

class RenderQueueTest {
    @Test
    void aJobThatMovesWhileItIsRenderedIsNotGivenToBothWorkers(@TempDir Path folder) throws Exception {
        StateFolder state = new StateFolder(folder);
        try (Database database = Database.open(state.database())) {
            Printers printers = new Printers(database, Profiles.builtIn(), state, Settings.NONE, Map.of());
            printers.put("bar", DeviceUri.parse("virtual:?profile=generic-58"));
            Printer grill = printers.put("grill", DeviceUri.parse("virtual:?fallback=bar"));
            Spool spool = new Spool(database, printers, state, Settings.NONE);
            RenderQueue queue = new RenderQueue(spool, printers, 4);
            int moved = submit(spool, grill);
            JobTask forGrill = (JobTask) queue.take(Duration.ZERO).orElseThrow();
            spool.rerouting().moveFrom(grill, Duration.ofHours(1), printer -> true);
            int other = submit(spool, printers.put("desk", DeviceUri.parse("virtual:")));

            assertThat(((JobTask) queue.take(Duration.ZERO).orElseThrow()).job().id())
                    .isEqualTo(other);

            queue.done(forGrill);
            JobTask forBar = (JobTask) queue.take(Duration.ZERO).orElseThrow();
            assertThat(forBar.job().id()).isEqualTo(moved);
            assertThat(forBar.printer().name()).isEqualTo("bar");
        }
    }

    private static int submit(Spool spool, Printer printer) throws Exception {
        Ticket ticket = new Ticket("Order", "till", "localhost", Settings.NONE);
        return spool.intake()
                .submit(printer, ticket, new ByteArrayInputStream(new byte[] {'A'}), "text/plain")
                .id();
    }
}
