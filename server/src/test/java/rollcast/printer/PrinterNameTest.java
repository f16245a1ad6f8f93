package rollcast.printer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrinterNameTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Till_2          | Till_2
            Front  counter  | front-counter
            Küche           | kuche
            Straße #1       | strasse-1
            Ann's café      | anns-cafe
            ../etc          | etc
            """)
    void derivesAnAddress(String typed, String inAddress) {
        assertThat(PrinterName.of(typed).inAddress()).isEqualTo(inAddress);
    }

    @Test
    void namesThatLoseLettersStayApart() {
        assertThat(Stream.of("厨房", "吧台", "厨房 1", "吧台 1", "Кухня", "🍕", "🍺", "a b".repeat(19), "a b".repeat(20))
                        .map(name -> PrinterName.of(name).inAddress()))
                .doesNotHaveDuplicates()
                .allMatch(PrinterName.IN_ADDRESS.asMatchPredicate());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "two\nlines", "\033[2J"})
    void refusesWhatIsNoName(String typed) {
        assertThatThrownBy(() -> PrinterName.of(typed)).hasMessageContaining("one line");
    }
}
