package rollcast;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import rollcast.printer.PrinterSettings;
import rollcast.setting.PrintSettings;
import rollcast.setting.Setting;
import rollcast.store.ServerSettings;
import rollcast.transport.LinkSettings;

class SettingsPageTest {
    /** The row of a limit has a fifth cell, which says what happens past it. */
    @Test
    void theManualHasEverySettingAsItIsDeclared() throws IOException {
        List<String> declared = settings().map(SettingsPageTest::row).toList();

        assertThat(Files.readAllLines(Path.of("../docs/settings.md")))
                .filteredOn(line -> line.startsWith("| `"))
                .map(line -> line.replaceFirst("^((\\|[^|]*){4}\\|).*", "$1"))
                .containsExactlyInAnyOrderElementsOf(declared);
    }

    @Test
    void everyPrintSettingSaysThatItAffectsRenderingAndEveryLinkSettingTheLink() {
        assertThat(PrintSettings.ALL).allMatch(setting -> setting.effects().contains(Setting.Effect.RENDERING));
        assertThat(LinkSettings.ALL).allMatch(setting -> setting.effects().contains(Setting.Effect.LINK));
    }

    private static Stream<Setting<?>> settings() {
        return Stream.of(PrintSettings.ALL, PrinterSettings.ALL, ServerSettings.ALL)
                .flatMap(List::stream)
                .distinct();
    }

    private static String row(Setting<?> setting) {
        String byDefault = setting.defaultText().isEmpty() ? "" : "`" + setting.defaultText() + "`";
        return "| `%s` | %s | %s | %s |".formatted(setting.name(), byDefault, setting.values(), setting.help());
    }
}
