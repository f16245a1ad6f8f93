package rollcast.dnssd;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ServiceInstanceTest {
    @Test
    void aLongNameIsCutBetweenCharactersAndLeavesRoomForItsNumber() {
        assertThat(ServiceInstance.name("é".repeat(40), 1)).isEqualTo("é".repeat(31));
        assertThat(ServiceInstance.name("é".repeat(40), 12)).isEqualTo("é".repeat(29) + " (12)");
        assertThat(ServiceInstance.name("🧾".repeat(20), 1)).isEqualTo("🧾".repeat(15));
    }

    @Test
    void aNameIsComposedAndHasNoControlCharacters() {
        assertThat(ServiceInstance.name("\0Cafe\u0301\nNo. 1", 1)).isEqualTo("Café No. 1");
    }
}
