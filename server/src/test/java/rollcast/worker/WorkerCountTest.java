package rollcast.worker;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkerCountTest {
    /** A Raspberry Pi of 512 MB has 426 left for Linux, and one of 1 GB has 922. */
    @ParameterizedTest
    @CsvSource({
        "256, 192, 1",
        "426, 192, 1",
        "512, 192, 1",
        "922, 192, 2",
        "1848, 192, 4",
        "1848, 1024, 1",
        "65536, 192, 4"
    })
    void memoryDecides(long machineMb, int heapMb, int workers) {
        assertThat(WorkerCount.of(machineMb, heapMb)).isEqualTo(workers);
    }
}
