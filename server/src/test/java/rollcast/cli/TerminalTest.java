package rollcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class TerminalTest {
    @Test
    void columnsLineUpUnderWideLettersAndAccents() {
        StringWriter out = new StringWriter();

        new Terminal(new PrintWriter(out))
                .table(List.of(List.of("kitchen", "idle"), List.of("厨房", "idle"), List.of("cafe\u0301", "idle")));

        assertThat(out.toString().lines()).containsExactly("kitchen  idle", "厨房     idle", "cafe\u0301     idle");
    }
}
