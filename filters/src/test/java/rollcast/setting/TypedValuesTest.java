package rollcast.setting;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedValuesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0          | 0
            90s        | 90
            10M        | 600
            7d         | 604800
            5 min      | 300
            5 Minuten  | 300
            30 seconds | 30
            1,5 Std.   | 5400
            1h 30m     | 5400
            2 días     | 172800
            1 jam      | 3600
            １０分钟    | 600
            """)
    void readsATime(String typed, long seconds) {
        assertThat(Durations.parse(typed)).contains(Duration.ofSeconds(seconds));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "5", "min", "-5m", "5 mm", "5 ms", "1h 30", "1,000 s", "5 min ago"})
    void guessesNoTime(String typed) {
        assertThat(Durations.parse(typed)).isEmpty();
    }

    @Test
    void readsADecimalCommaButNoThousands() {
        assertThat(PrintSettings.FEED_MM.parse("1,5 cm")).isEqualTo(15);
        assertThat(Label.parse("56,5 x 30 mm")).contains(new Label(56.5, 30));
        assertThat(PrintSettings.MAX_LENGTH_MM.parser().apply("10,000 mm")).isEmpty();
    }

    @Test
    void readsPagesAsPhonesTypeThem() {
        assertThat(PrintSettings.PAGES.parse("1 - 3, 5–6，9").toText()).isEqualTo("1-3,5-6,9-9");
    }
}
