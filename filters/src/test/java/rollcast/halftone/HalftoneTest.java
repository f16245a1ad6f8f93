package rollcast.halftone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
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
        for (int tone : new int[] {80, 128, 200}) {
            double plain = cover(dots(dither, 50, (x, y) -> tone), 0);
            assertThat(plain).isCloseTo(1 - tone / 255.0, within(dither == Dither.ORDERED ? 0.02 : 0.09));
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

    @ParameterizedTest
    @CsvSource({"0, 255", "150, 255", "215, 255", "0, 240", "40, 215", "130, 220", "0, 150"})
    void darkPrintIsSolidOnACleanGround(int ink, int ground) {
        for (Dither dither : List.of(Dither.AUTO, Dither.TEXT)) {
            assertThat(dots(dither, 50, (x, y) -> isLetter(x, y) ? ink : ground))
                    .isEqualTo(exactly(HalftoneTest::isLetter));
        }
    }

    @ParameterizedTest
    @CsvSource({"255, 0", "255, 60", "255, 135", "255, 185", "150, 30"})
    void lightPrintIsCleanOnASolidPanel(int ink, int ground) {
        assertThat(auto((x, y) -> isLetter(x, y) ? ink : ground)).isEqualTo(exactly((x, y) -> !isLetter(x, y)));
    }

    @Test
    void aGreyHeadingWithLightPrintIsBlackThoughAGridCrossesIt() {
        Bitmap dots = auto((x, y) -> x % 48 < 2 ? 0 : isLetter(x, y) ? 255 : 128);
        assertThat(cover(dots, (x, y) -> !isLetter(x, y))).isOne();
    }

    @Test
    void aTintThatHugsItsWordsIsClean() {
        BiPredicate<Integer, Integer> letter = (x, y) -> isLetter(x, y) && y < 40;
        assertThat(auto((x, y) -> letter.test(x, y) ? 0 : y >= 24 && y < 40 ? 210 : 255))
                .isEqualTo(exactly(letter));
    }

    @Test
    void aHeavyHeadlineIsSolidInGreyAndAThinOneInYellowAndLightGreen() {
        for (int tone : new int[] {100, 170, Greymap.luma(255, 255, 0), Greymap.luma(144, 238, 144)}) {
            int stroke = tone > 175 ? 3 : 24;
            BiPredicate<Integer, Integer> tee =
                    (x, y) -> y >= 24 && y < 168 && Math.abs(x - 95.5) < (y < 24 + stroke ? 60 : stroke / 2);
            assertThat(auto((x, y) -> tee.test(x, y) ? tone : 255)).isEqualTo(exactly(tee));
        }
    }

    @ParameterizedTest
    @CsvSource({"180, 9", "200, 13", "217, 13", "217, 20", "128, 40", "160, 40"})
    void aGreyStripeIsNeverBlack(int tone, int rows) {
        Random noise = new Random(tone);
        Bitmap dots = auto((x, y) -> y / rows % 2 == 1 ? tone + noise.nextInt(3) - 1 : 255);
        assertThat(cover(dots, 0)).isLessThan(0.35);
    }

    @Test
    void aWatermarkShowsAndSoDoesTheTextOnIt() {
        Bitmap dots = auto((x, y) -> isLetter(x, y) && y > 90 ? 0 : Math.abs(x - y) < 24 ? 200 : 255);
        assertThat(cover(dots.rows(30, 80), 0)).isBetween(0.03, 0.12);
        for (int i = 91 * SIDE; i < SIDE * SIDE; i++) {
            assertThat(!isLetter(i % SIDE, i / SIDE) || dots.isInk(i % SIDE, i / SIDE))
                    .isTrue();
        }
    }

    /** A screen of fine dots shrinks to a mottled grey. Only the first of the two strokes has print on it. */
    @ParameterizedTest
    @CsvSource({"120, 0", "143, 0", "143, 24", "171, 0", "171, 16", "190, 16"})
    void aNarrowWatermarkIsGreyThroughoutAndKeepsClearOfThePrint(int tone, int mottle) {
        Random noise = new Random(tone);
        BiPredicate<Integer, Integer> letter = (x, y) -> isLetter(x, y) && y < 72;
        BiPredicate<Integer, Integer> stroke = (x, y) -> Math.abs(x - y % 104 - 50) < 16 && y % 104 < 88;
        Bitmap dots = auto((x, y) ->
                letter.test(x, y) ? 0 : stroke.test(x, y) ? tone - mottle + noise.nextInt(2 * mottle + 1) : 255);
        assertThat(cover(dots, letter)).isOne();
        assertThat(cover(dots, (x, y) -> stroke.test(x, y) && isBeside(letter, x, y)))
                .isLessThan(0.03);
        assertThat(cover(dots, (x, y) -> stroke.test(x, y) && y > 100)).isCloseTo(1 - tone / 255.0, within(0.12));
    }

    @ParameterizedTest
    @ValueSource(ints = {130, 170})
    void aNarrowGreyLogoWithADarkDetailStaysGrey(int tone) {
        BiPredicate<Integer, Integer> ring = (x, y) -> Math.abs(Math.hypot(x - 96, y - 96) - 36) < 14;
        Bitmap dots = auto((x, y) -> Math.hypot(x - 132, y - 100) < 3 ? 0 : ring.test(x, y) ? tone : 255);
        assertThat(cover(dots, ring)).isCloseTo(1 - tone / 255.0, within(0.12));
    }

    @Test
    void aRoundBadgeDoesNotMakeAWatermarkOfAHeadlineInItsColour() {
        BiPredicate<Integer, Integer> headline = (x, y) -> y >= 100 && y < 180 && x % 48 >= 12 && x % 48 < 32;
        Bitmap dots = auto((x, y) -> Math.hypot(x - 52, y - 52) < 23
                ? (Math.abs(x - 52) < 10 && isLetter(x, y) ? 0 : 150)
                : headline.test(x, y) ? 150 : 255);
        assertThat(cover(dots, headline)).isOne();
    }

    @ParameterizedTest
    @ValueSource(ints = {180, 200, 215})
    void aFewLightMarksDoNotBlackenALightGreyAndStillShow(int tone) {
        BiPredicate<Integer, Integer> letter = (x, y) -> isLetter(x, y) && x < 48 && y < 40;
        Bitmap dots = auto((x, y) -> letter.test(x, y) ? 255 : tone);
        assertThat(cover(dots, 64)).isCloseTo(1 - tone / 255.0, within(0.09));
        assertThat(cover(dots, letter)).isZero();
        assertThat(cover(dots, (x, y) -> isBeside(letter, x, y))).isOne();
    }

    @Test
    void aLightStripeAlongTheRollIsNeverBlack() {
        for (int margin = 0; margin < 8; margin++) {
            int right = SIDE - margin;
            BiPredicate<Integer, Integer> stripe = (x, y) -> x >= right - 28 && x < right;
            assertThat(cover(auto((x, y) -> stripe.test(x, y) ? 192 : 255), stripe))
                    .isBetween(0.2, 0.35);
        }
    }

    @Test
    void darkAndLightPrintBothShowOnOneGrey() {
        Bitmap dots = auto((x, y) -> isLetter(x, y) ? (y < 96 ? 0 : 255) : 160);
        assertThat(cover(dots, (x, y) -> y < 90 && isLetter(x, y))).isOne();
        assertThat(cover(dots, (x, y) -> y < 80 && isBeside(HalftoneTest::isLetter, x, y)))
                .isZero();
        assertThat(cover(dots, (x, y) -> y > 90 && isBeside(HalftoneTest::isLetter, x, y)))
                .isOne();
    }

    @Test
    void lightPrintIsCleanOnADarkPageWithAPatternOrAGradient() {
        List<IntBinaryOperator> pages = List.of((x, y) -> (x + y) % 80 < 24 ? 49 : 42, (x, y) -> 30 + x / 4);
        for (IntBinaryOperator page : pages) {
            assertThat(auto((x, y) -> isLetter(x, y) ? 164 : page.applyAsInt(x, y)))
                    .isEqualTo(exactly((x, y) -> !isLetter(x, y)));
        }
    }

    @ParameterizedTest
    @CsvSource({"100, 16, 1", "100, 24, 1", "100, 100, 1", "180, 16, 1", "180, 24, 1", "180, 100, 8", "180, 64, 32"})
    void aRampKeepsBothItsEndsHoweverNarrowSteepOrStepped(int length, int breadth, int step) {
        IntBinaryOperator across = (x, y) ->
                x >= 5 && x < 5 + length && y >= 13 && y < 13 + breadth ? (x - 5) * 255 / length / step * step : 255;
        for (IntBinaryOperator ramp : List.of(across, (x, y) -> across.applyAsInt(y, x))) {
            Bitmap dots = auto(ramp);
            Bitmap diffused = dots(Dither.DIFFUSION, 50, ramp);
            for (int quarter = 0; quarter < 4; quarter++) {
                int darkest = 64 * quarter;
                BiPredicate<Integer, Integer> part = (x, y) ->
                        ramp.applyAsInt(x, y) >= darkest && ramp.applyAsInt(x, y) < Math.min(darkest + 64, 240);
                assertThat(cover(dots, part)).isCloseTo(cover(diffused, part), within(0.03));
            }
        }
    }

    @Test
    void aPaleGradientBehindTextIsWhite() {
        assertThat(auto((x, y) -> isLetter(x, y) ? 0 : 195 + x * 55 / SIDE)).isEqualTo(exactly(HalftoneTest::isLetter));
    }

    @Test
    void theSeamsBetweenBlackShapesAreBlack() {
        assertThat(cover(auto((x, y) -> y % 11 == 0 ? 64 : 0), 0)).isOne();
    }

    @Test
    void faintHairlinesSurviveAndFaintSpecksDoNot() {
        BiPredicate<Integer, Integer> line = (x, y) -> x == 50 || y == 50;
        assertThat(auto((x, y) -> line.test(x, y) || (x % 20 == 0 && y % 20 == 0) ? 238 : 255))
                .isEqualTo(exactly(line));
    }

    @ParameterizedTest
    @ValueSource(ints = {180, 215, 238})
    void aNoisyUnevenScanIsClean(int paper) {
        Random noise = new Random(paper);
        assertThat(auto((x, y) -> (isLetter(x, y) ? 50 : paper - x / 16) + noise.nextInt(21) - 10))
                .isEqualTo(exactly(HalftoneTest::isLetter));
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 100, 160, 220, 240})
    void aBareShapeNeverVanishes(int tone) {
        for (Dither dither : List.of(Dither.AUTO, Dither.TEXT)) {
            Bitmap shape = dots(dither, 50, (x, y) -> Math.abs(x - 96) < 50 && Math.abs(y - 96) < 50 ? tone : 255);
            assertThat(shape.trimmed().height()).isBetween(95, 99);
        }
    }

    @Test
    void aGradientIsDiffusedFromEndToEndAndTheTextBelowItIsNot() {
        for (int pixelsATone : new int[] {1, 3, 8}) {
            IntBinaryOperator page = (x, y) -> y < 64 ? 40 + x / pixelsATone : y > 80 && isLetter(x, y) ? 170 : 255;
            assertThat(auto(page).rows(0, 64))
                    .isEqualTo(dots(Dither.DIFFUSION, 50, page).rows(0, 64));
            assertThat(auto(page).rows(81, SIDE))
                    .isEqualTo(exactly(HalftoneTest::isLetter).rows(81, SIDE));
        }
    }

    @Test
    void textCutsAGradientInsteadOfDiffusingIt() {
        assertThat(dots(Dither.TEXT, 50, (x, y) -> 32 + x)).isEqualTo(exactly((x, y) -> x < 96));
    }

    @ParameterizedTest
    @CsvSource({"64, 0.81", "128, 0.57", "200, 0.26"})
    void diffusionInksTheShareThatGivesATonesLightAfterDotGain(int tone, double share) {
        assertThat(cover(dots(Dither.DIFFUSION, 50, (x, y) -> tone), 0)).isCloseTo(share, within(0.01));
    }

    /** Lines of L shapes, with the strokes and the spacing of body text. */
    private static boolean isLetter(int x, int y) {
        boolean inLine = x >= 24 && x < SIDE - 24 && y >= 24 && y < SIDE - 24 && y % 24 < 14;
        return inLine && (x % 12 < 3 || (x % 12 < 9 && y % 24 >= 12));
    }

    private static boolean isBeside(BiPredicate<Integer, Integer> print, int x, int y) {
        return !print.test(x, y) && (print.test(x - 1, y) || print.test(x + 1, y));
    }

    private static Bitmap auto(IntBinaryOperator tones) {
        return dots(Dither.AUTO, 50, tones);
    }

    private static Bitmap exactly(BiPredicate<Integer, Integer> ink) {
        return dots(Dither.THRESHOLD, 50, (x, y) -> ink.test(x, y) ? 0 : 255);
    }

    private static Bitmap dots(Dither dither, int darkness, IntBinaryOperator tones) {
        Greymap picture = new Greymap(SIDE, SIDE);
        for (int i = 0; i < SIDE * SIDE; i++) {
            picture.set(i % SIDE, i / SIDE, tones.applyAsInt(i % SIDE, i / SIDE));
        }
        return new Halftone(dither, darkness).dots(picture);
    }

    private static double cover(Bitmap dots, int fromRow) {
        return cover(dots, (x, y) -> y >= fromRow);
    }

    /** The share of an area that is inked. */
    private static double cover(Bitmap dots, BiPredicate<Integer, Integer> area) {
        return IntStream.range(0, SIDE * dots.height())
                .filter(i -> area.test(i % SIDE, i / SIDE))
                .map(i -> dots.isInk(i % SIDE, i / SIDE) ? 1 : 0)
                .average()
                .orElseThrow();
    }
}
