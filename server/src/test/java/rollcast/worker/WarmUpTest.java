package rollcast.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarmUpTest {
    /** A sample that does not render ends the warm-up, so the question would not be asked as often. */
    @Test
    void everySampleRendersAndWorkEndsTheWarmUp(@TempDir Path folder) {
        AtomicInteger rendered = new AtomicInteger(-1);

        WarmUp.run(folder, () -> rendered.incrementAndGet() == WarmUp.SAMPLES.size());

        assertThat(rendered).hasValue(WarmUp.SAMPLES.size());
        assertThat(folder).isEmptyDirectory();
    }
}
