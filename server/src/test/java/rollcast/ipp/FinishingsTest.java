package rollcast.ipp;

import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.UnknownAttribute;
import com.hp.jipp.encoding.UntypedCollection;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.server.PrintServer;
import rollcast.testing.Bench;
import rollcast.testing.IppClient;
import rollcast.testing.Servers;
import rollcast.testing.Slips;

/** What is claimed of the cutter must work. */
class FinishingsTest {
    @AutoClose
    static PrintServer server;

    @BeforeAll
    static void start(@TempDir Path state) throws IOException {
        server = Servers.start(state, "cutter=virtual:?profile=generic-80", "tear=virtual:?profile=qr23");
    }

    @ParameterizedTest
    @CsvSource({"after-sheets, 2", "after-sets, 1", "after-job, 1"})
    void trimmingCutsWhenItIsAskedTo(String when, int pieces) throws Exception {
        try (Bench bench = new Bench("socket generic-80")) {
            bench.plugInto(server, "cut=none");
            assertThat(bench.client.printer().get("trimming-when-supported").strings())
                    .contains(when);

            bench.client.completed(
                    bench.client.print(Slips.document(bench.profile, 1, 2), trimming("trimming-when", when)));

            assertThat(bench.tray).hasSize(pieces);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "cutter, trimming-reference-edge, bottom, true",
        "cutter, trimming-type, partial, true",
        "cutter, trimming-type, perforate, false",
        "cutter, trimming-when, after-documents, false",
        "tear, trimming-when, after-job, false"
    })
    void aCutThatThePrinterCannotMakeIsRefused(String printer, String member, String value, boolean taken) {
        IppClient client = IppClient.of(server.port(), printer);
        var strict = client.request(Operation.validateJob, Types.ippAttributeFidelity.of(true));

        assertThat(client.send(strict.putJobAttributes(trimming(member, value))).getStatus())
                .isEqualTo(taken ? Status.successfulOk : Status.clientErrorAttributesOrValuesNotSupported);
    }

    @Test
    void onlyAPrinterWithACutterHasAFinisher() {
        assertThat(IppClient.of(server.port(), "cutter").printer().getStrings(Types.printerFinisherDescription))
                .containsExactly("Paper cutter");
        assertThat(IppClient.of(server.port(), "tear").printer())
                .noneMatch(attribute -> attribute.getName().matches("printer-finisher.*|trimming.*"));
    }

    private static Attribute<?> trimming(String member, String value) {
        var trimming = new UntypedCollection(List.of(new UnknownAttribute(member, value)));
        return new UnknownAttribute(
                "finishings-col", new UntypedCollection(List.of(new UnknownAttribute("trimming", trimming))));
    }
}
