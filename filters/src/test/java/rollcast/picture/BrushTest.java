package rollcast.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BrushTest {
    private static final int SIDE = 16;
    private static final int SAMPLES = 16;
    private static final Box CLIP = new Box(2, 1, 14, 12);

    private final Random random = new Random(1);

    @Test
    void aRectangleInksEachPixelByTheShareThatItCovers() {
        for (int round = 0; round < 100; round++) {
            Rectangle2D shape = new Rectangle2D.Double(place(), place(), length(), length());
            Greymap picture = new Greymap(SIDE, SIDE);
            new Brush(picture, CLIP, 0).fill(shape);
            assertShows(picture, shape);
        }
    }

    @Test
    void soDoesAnOutlineWithAHole() {
        for (int round = 0; round < 20; round++) {
            Area ring = new Area(new Ellipse2D.Double(-4, -4, 8 + length(), 8));
            ring.subtract(new Area(new Rectangle2D.Double(-2, -2, 3, 3)));
            ring.transform(AffineTransform.getRotateInstance(round));
            double x = place();
            double y = place();
            Greymap picture = new Greymap(SIDE, SIDE);
            new Brush(picture, CLIP, 0).fill(new Outline(ring), x, y);
            assertShows(picture, AffineTransform.getTranslateInstance(x, y).createTransformedShape(ring));
        }
    }

    private double place() {
        return random.nextDouble(-3, SIDE);
    }

    private double length() {
        return Math.pow(random.nextDouble(3.5), 2);
    }

    private static void assertShows(Greymap picture, Shape shape) {
        for (int y = 0; y < SIDE; y++) {
            for (int x = 0; x < SIDE; x++) {
                int covered = 0;
                for (int i = 0; i < SAMPLES * SAMPLES && CLIP.contains(new Box(x, y, 1, 1)); i++) {
                    int row = i / SAMPLES;
                    covered += shape.contains(x + (i % SAMPLES + 0.5) / SAMPLES, y + (row + 0.5) / SAMPLES) ? 1 : 0;
                }
                assertThat(picture.tone(x, y)).as("at %d, %d", x, y).isCloseTo(Greymap.WHITE - covered, within(18));
            }
        }
    }
}
