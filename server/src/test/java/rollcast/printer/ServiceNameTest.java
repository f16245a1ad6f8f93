package rollcast.printer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServiceNameTest {
    @ParameterizedTest
    @CsvSource({
        "Front till, Front till",
        "Küche, Küche",
        "2, 2",
        "Κουζίνα, till (Κουζίνα)",
        "厨房 1, till (厨房 1)",
        "Кухня A, till (Кухня A)",
        "🧾, till (🧾)",
        "'', till"
    })
    void aNameThatCupsWouldLoseFollowsTheAddress(String shown, String announced) {
        assertThat(new ServiceName(shown, "till").at(1)).isEqualTo(announced);
    }

    @Test
    void aLongNameIsCutBetweenCharactersAndLeavesRoomForWhatFollows() {
        assertThat(new ServiceName("aé".repeat(40), "till").at(12)).isEqualTo("aé".repeat(19) + "a (12)");
        assertThat(new ServiceName("é".repeat(40), "till").at(12)).isEqualTo("till (" + "é".repeat(25) + ") (12)");
        assertThat(new ServiceName("🧾".repeat(20), "till").at(1)).isEqualTo("till (" + "🧾".repeat(14) + ")");
    }

    @Test
    void aNameIsComposedAndHasNoControlCharacters() {
        assertThat(new ServiceName("\0Cafe\u0301\nNo. 1", "till").at(1)).isEqualTo("Café No. 1");
    }

    @Test
    void namesClashIfCupsWouldGiveThemOneQueue() {
        assertThat(ServiceName.clash("Küche", "KÖCHE")).isTrue();
        assertThat(ServiceName.clash("Bar 1", "Bar-1!")).isTrue();
        assertThat(ServiceName.clash("Küche", "Köche (2)")).isFalse();
    }
}
