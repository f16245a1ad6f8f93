package rollcast.spool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.printer.Printer;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.testing.Servers;

class RemovedPrinterTest {
    private static final Ticket TICKET = new Ticket("Order", "till", "localhost", Settings.NONE);

    @Test
    void aJobIsRefusedIfItsPrinterGoesDuringTheUpload(@TempDir Path state) throws Exception {
        try (PrintServer server = Servers.start(state, "bar=virtual:")) {
            Printer bar = server.printers().named("bar").orElseThrow();
            InputStream upload = new ByteArrayInputStream(new byte[] {'A'}) {
                @Override
                public synchronized int read(byte[] buffer, int offset, int length) {
                    server.printers().remove(bar);
                    return super.read(buffer, offset, length);
                }
            };

            assertThatThrownBy(() -> server.spool().intake().submit(bar, TICKET, upload, "text/plain"))
                    .isInstanceOf(Refusal.class)
                    .hasMessage("The printer bar was removed.");
            assertThat(server.spool().queue()).isEmpty();
            assertThat(state.resolve("documents")).isEmptyDirectory();
        }
    }

    @Test
    void aRemovalThatBrokeOffIsFinishedAtTheNextStart(@TempDir Path state) throws Exception {
        int job;
        try (PrintServer server = Servers.start(state, "bar=virtual:")) {
            Printer bar = server.printers().named("bar").orElseThrow();
            job = server.spool().intake().create(bar, TICKET).id();
            server.printers().remove(bar);
        }
        try (PrintServer server = Servers.start(state)) {
            assertThat(server.spool().get(job).state()).isEqualTo(Job.State.CANCELED);
        }
    }
}
