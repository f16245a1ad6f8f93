package rollcast.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TapsTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 1, 1.7, 9.1, 1500})
    void aFlatToneStaysFlatToItsEdges(double step) {
        Greymap flat = new Greymap((int) (10 * step), (int) Math.min(50, 10 * step));
        flat.fill(flat.bounds(), 77);
        for (Taps taps : List.of(Taps.cubic(10, -0.4, step, 1), Taps.mean(10, -0.4, step), Taps.nearest(10, 0, step))) {
            Greymap scaled = Taps.scaled(flat, taps.clamped(flat.width()), taps.clamped(flat.height()));
            assertThat(IntStream.range(0, 100).map(i -> scaled.tone(i % 10, i / 10)))
                    .containsOnly(77);
        }
    }

    @Test
    void aMeanSharesAPixelBetweenThoseThatCoverIt() {
        Greymap dot = new Greymap(100, 1);
        dot.set(52, 0, 55);
        Greymap scaled = Taps.scaled(dot, Taps.mean(40, 0, 2.5), Taps.nearest(1, 0, 1));
        assertThat(scaled.inkBox()).contains(new Box(20, 0, 2, 1));
        assertThat(List.of(scaled.tone(20, 0), scaled.tone(21, 0))).containsOnly(215);
    }
}
