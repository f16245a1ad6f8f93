package rollcast.printer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.profile.Profiles;
import rollcast.setting.SettingException;
import rollcast.setting.Settings;
import rollcast.store.Database;
import rollcast.store.StateFolder;
import rollcast.transport.DeviceUri;

/** A start with {@code --printer}, after the admin has renamed a printer. */
class DeclaredPrinterTest {
    private static final String TILL = "socket://127.0.0.1:9101?raw-port=9100";

    private StateFolder state;
    private Database database;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        state = new StateFolder(folder);
        database = Database.open(state.database());
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void aRenamedPrinterIsNotMadeASecondTime() {
        Printer renamed = rename(start(TILL), "till", "counter");

        Printers printers = start(TILL);

        assertThat(printers.all()).extracting(Printer::id).containsExactly(renamed.id());
        assertThat(printers.named("counter")).map(Printer::name).contains("till");
    }

    @Test
    void theOldNameWithAnotherAddressIsANewPrinter() {
        rename(start("socket://127.0.0.1:9101"), "till", "old-till");

        assertThat(start("socket://127.0.0.1:9102").all())
                .extracting(Printer::name)
                .containsExactly("old-till", "till");
    }

    @Test
    void bothNamesMayBeDeclared() {
        rename(start("virtual:"), "till", "counter");
        DeviceUri uri = DeviceUri.parse("virtual:");

        Printers printers =
                new Printers(database, Profiles.builtIn(), state, Settings.NONE, Map.of("till", uri, "counter", uri));

        assertThat(printers.all()).extracting(Printer::name).containsExactly("counter", "till");
    }

    @Test
    void aRenamedBackupPrinterIsStillFound() {
        Printers before = start(TILL);
        before.put("bar", DeviceUri.parse("virtual:"));
        Printer pub = rename(before, "bar", "pub");

        Printers printers = start(TILL + "&fallback=bar");

        assertThat(printers.backedUpBy(pub)).extracting(Printer::name).containsExactly("till");
        assertThatThrownBy(() -> printers.remove(pub)).isInstanceOf(SettingException.class);
        assertThatThrownBy(() -> printers.put("pub", DeviceUri.parse("virtual:?fallback=bar")))
                .isInstanceOf(SettingException.class);
    }

    private static Printer rename(Printers printers, String from, String to) {
        Printer printer = printers.named(from).orElseThrow();
        return printers.update(printer, to, printer.uri());
    }

    private Printers start(String till) {
        return new Printers(database, Profiles.builtIn(), state, Settings.NONE, Map.of("till", DeviceUri.parse(till)));
    }
}
