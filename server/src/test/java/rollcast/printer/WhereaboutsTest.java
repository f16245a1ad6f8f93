package rollcast.printer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.profile.Profiles;
import rollcast.setting.Settings;
import rollcast.store.Database;
import rollcast.store.StateFolder;
import rollcast.transport.DeviceUri;
import rollcast.transport.HardwareAddress;
import rollcast.transport.LinkSettings;

/** The printer was declared at 10.0.0.50, and has been followed to 10.0.0.77. No link is opened. */
class WhereaboutsTest {
    private static final HardwareAddress OWN = new HardwareAddress("02:00:00:00:00:01");
    private static final HardwareAddress OTHER = new HardwareAddress("02:00:00:00:00:02");

    private StateFolder state;
    private Database database;
    private Printers printers;
    private Printer moved;

    @BeforeEach
    void follow(@TempDir Path folder) throws IOException {
        state = new StateFolder(folder);
        database = Database.open(state.database());
        start("socket://10.0.0.50:9100?darkness=60");
        connect(till(), OWN);
        printers.prove(till(), proven -> proven.withSpeed(90));
        printers.move(till(), new Whereabouts.Move("10.0.0.50", "10.0.0.60", Instant.EPOCH));
        printers.move(till(), new Whereabouts.Move("10.0.0.60", "10.0.0.77", Instant.EPOCH));
        moved = till();
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void aMoveKeepsTheSettingsAndWhatWasLearnt() {
        assertThat(moved.uri()).hasToString("socket://10.0.0.77:9100?darkness=60");
        assertThat(moved.proven().speedMmPerS()).isEqualTo(90);
        assertThat(moved.followedHardware()).contains(OWN);
    }

    @Test
    void theOldDeclarationChangesOnlyTheSettings() {
        printers.update(till(), "till", till().uri().with(PrinterSettings.LOCATION, "Door"));
        start("socket://10.0.0.50?darkness=70");
        start("socket://10.0.0.50?darkness=70");

        assertThat(till().uri()).hasToString("socket://10.0.0.77:9100?darkness=70");
        assertThat(till().proven()).isEqualTo(moved.proven());
        assertThat(till().whereabouts()).isEqualTo(moved.whereabouts());
    }

    @Test
    void anotherDeclaredAddressIsAnotherPrinter() {
        start("socket://10.0.0.90");

        assertIsNewAt("socket://10.0.0.90");
    }

    @Test
    void anotherDeclaredPortIsAnotherPrinter() {
        start("socket://10.0.0.50:9101");

        assertIsNewAt("socket://10.0.0.50:9101");
    }

    @Test
    void onceTheNewAddressIsDeclaredTheOldOneIsAnotherPrinter() {
        start("socket://10.0.0.77");
        assertThat(till().proven()).isEqualTo(moved.proven());
        assertThat(till().followedHardware()).contains(OWN);

        start("socket://10.0.0.50");
        assertIsNewAt("socket://10.0.0.50");
    }

    @Test
    void withFollowNoneTheDeclaredAddressHolds() {
        start("socket://10.0.0.50?follow=none");

        assertIsNewAt("socket://10.0.0.50?follow=none");
    }

    @Test
    void theOwnersAddressWinsOverASearchOrAConnectionThatWasUnderWay() throws IOException {
        printers.update(moved, "till", DeviceUri.parse("socket://10.0.0.50"));
        printers.move(moved, new Whereabouts.Move("10.0.0.77", "10.0.0.78", Instant.EPOCH));
        connect(moved, OWN);

        assertIsNewAt("socket://10.0.0.50");
    }

    @Test
    void anotherDeviceIsRefusedByName() throws IOException {
        assertThatThrownBy(() -> connect(till(), OTHER)).hasMessageContaining("now belongs to another device");

        connect(printers.put("kitchen", DeviceUri.parse("socket://10.0.0.51?info=Grill")), OTHER);

        assertThatThrownBy(() -> connect(till(), OTHER))
                .hasMessage("Its address, 10.0.0.77, now belongs to the printer Grill, so nothing is sent there");
    }

    @Test
    void nothingIsRefusedWithFollowNoneOrBehindARouter() throws IOException {
        new HardwareCheck(till(), printers, Map::of).afterConnect(InetAddress.getByName("10.0.0.77"));
        connect(printers.update(till(), "till", till().uri().with(LinkSettings.FOLLOW, "none")), OTHER);

        assertThat(till().whereabouts()).isEqualTo(moved.whereabouts());
    }

    @Test
    void aReplacementIsStored() {
        Whereabouts.Replacement replacement = new Whereabouts.Replacement("10.0.0.77", Instant.EPOCH);
        printers.locate(till(), known -> known.after(replacement));
        start("socket://10.0.0.50");

        assertThat(till().whereabouts().change()).contains(replacement);
    }

    private void assertIsNewAt(String uri) {
        assertThat(till().uri()).hasToString(uri);
        assertThat(till().proven()).isEqualTo(Proven.NOTHING);
        assertThat(till().whereabouts()).isEqualTo(Whereabouts.UNKNOWN);
    }

    private void connect(Printer printer, HardwareAddress seen) throws IOException {
        InetAddress peer = InetAddress.getByName("10.0.0.77");
        new HardwareCheck(printer, printers, () -> Map.of(peer, seen)).afterConnect(peer);
    }

    private void start(String declared) {
        printers = new Printers(
                database, Profiles.builtIn(), state, Settings.NONE, Map.of("till", DeviceUri.parse(declared)));
    }

    private Printer till() {
        return printers.named("till").orElseThrow();
    }
}
