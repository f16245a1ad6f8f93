package rollcast.halftone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import rollcast.picture.Bitmap;
import rollcast.picture.Greymap;
import rollcast.setting.PrintSettings.Dither;

class HalftoneTest {
    private static final int SIDE = 192;

    @ParameterizedTest
    @EnumSource
    void blackIsSolidAndPaperIsCleanAtAnyDarkness(Dither dither) {
        for (int darkness : new int[] {0, 50, 100}) {
            assertThat(cover(dots(dither, darkness, (x, y) -> 0), 0)).isOne();
            assertThat(cover(dots(dither, darkness, (x, y) -> 250), 0)).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "DIFFUSION", "ORDERED"})
    void aGreyKeepsItsToneAndDarknessBendsIt(Dither dither) {
        for (int tone : new int[] {64, 128, 200}) {
            double plain = cover(dots(dither, 50, (x, y) -> tone), 0);
            assertThat(plain).isCloseTo(1 - tone / 255.0, within(0.02));
            assertThat(cover(dots(dither, 80, (x, y) -> tone), 0)).isGreaterThan(plain + 0.1);
            assertThat(cover(dots(dither, 20, (x, y) -> tone), 0)).isLessThan(plain - 0.05);
        }
    }

    @Test
    void thresholdCutsInTheMiddle() {
        assertThat(cover(dots(Dither.THRESHOLD, 50, (x, y) -> 127), 0)).isOne();
        assertThat(cover(dots(Dither.THRESHOLD, 50, (x, y) -> 128), 0)).isZero();
    }

    @Test
    void autoMakesPaleStrokesSolidAndDropsTheirSoftEdges() {
        int[] stroke = {255, 235, 170, 170, 235, 255, 255, 255};
        assertThat(dots(Dither.AUTO, 50, (x, y) -> stroke[x % 8]))
                .isEqualTo(dots(Dither.THRESHOLD, 50, (x, y) -> stroke[x % 8] == 170 ? 0 : 255));
    }

    @Test
    void autoFillsADarkPanelButShadesTheShadowOfAPhoto() {
        assertThat(cover(dots(Dither.AUTO, 50, (x, y) -> 40), SIDE / 2)).isOne();
        assertThat(cover(dots(Dither.AUTO, 50, (x, y) -> y < 24 ? 128 : 40), SIDE / 2))
                .isCloseTo(1 - 40 / 255.0, within(0.02));
    }

    private static Bitmap dots(Dither dither, int darkness, IntBinaryOperator tones) {
        Greymap picture = new Greymap(SIDE, SIDE);
        for (int i = 0; i < SIDE * SIDE; i++) {
            picture.set(i % SIDE, i / SIDE, tones.applyAsInt(i % SIDE, i / SIDE));
        }
        return new Halftone(dither, darkness).dots(picture);
    }

    private static double cover(Bitmap dots, int fromRow) {
        int inked = 0;
        for (int i = fromRow * SIDE; i < SIDE * SIDE; i++) {
            inked += dots.isInk(i % SIDE, i / SIDE) ? 1 : 0;
        }
        return (double) inked / (SIDE * (SIDE - fromRow));
    }
}
