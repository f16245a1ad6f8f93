package rollcast.render;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.document.DocumentException;
import rollcast.document.Source;
import rollcast.profile.Profiles;
import rollcast.setting.Settings;

class RawJobTest {
    @Test
    void copiesOfALargeJobCannotFillTheDisk(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("job"), "\0".repeat(1 << 20) + "\n", ISO_8859_1);
        List<Source> job = List.of(new Source(file, Source.ESC_POS));
        assertThatThrownBy(() -> Pipeline.render(
                        job, Profiles.builtIn().get(Profiles.DEFAULT_ID), Settings.fromQuery("copies=99")))
                .hasMessageContaining("64 MB");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\033@", "\033J\0", "\033p\0\1\1"})
    void endlessCommandsThatMoveNoPaperAreRefused(String command, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("job"), command.repeat(100_001), ISO_8859_1);
        List<Source> job = List.of(new Source(file, Source.ESC_POS));
        assertThatThrownBy(() -> Pipeline.render(job, Profiles.builtIn().get(Profiles.DEFAULT_ID), Settings.NONE))
                .isInstanceOf(DocumentException.class)
                .hasMessageContaining("too many commands that print nothing");
    }
}
