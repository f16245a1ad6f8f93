package rollcast.setting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OverridesTest {
    @ParameterizedTest
    @ValueSource(strings = {"", "1:1:", "1-:1,3-2147483647:fit=width&darkness=70;2:4-:dither=ordered"})
    void theirTextReadsBack(String text) {
        Overrides overrides = PrintSettings.OVERRIDES.parse(text);
        assertThat(PrintSettings.OVERRIDES.parse(overrides.toText())).isEqualTo(overrides);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1:fit=width", "0:1:fit=width", "1:1:fit=tight", "1:1:drawer=before", "1:1:fit"})
    void wrongTextIsRefusedWithAnExample(String text) {
        assertThatThrownBy(() -> PrintSettings.OVERRIDES.parse(text)).hasMessageContaining("such as 1-:2-3:");
    }
}
