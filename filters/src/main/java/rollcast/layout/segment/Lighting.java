package rollcast.layout.segment;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import rollcast.layout.model.Boxed;
import rollcast.picture.Bicubic;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** How a photo is lit: the lightest tone in each of its squares, which is the paper's tone where it shows print. */
final class Lighting {
    /** The most that the light changes from one square of the paper to the next, as a share. */
    private static final double MAX_STEP = 0.06;

    private final Greymap photo;
    private final int side;
    private final Greymap light;

    /**
     * Measures the light.
     *
     * @param side the side of a square, which must be wider than a stroke
     */
    Lighting(Greymap photo, int side) {
        this.photo = photo;
        this.side = side;
        this.light = new Greymap((photo.width() + side - 1) / side, (photo.height() + side - 1) / side);
        light.fill(light.bounds(), 1);
        for (int y = 0; y + 1 < photo.height(); y += 2) {
            for (int x = 0; x + 1 < photo.width(); x += 2) {
                int tone =
                        (photo.tone(x, y) + photo.tone(x + 1, y) + photo.tone(x, y + 1) + photo.tone(x + 1, y + 1)) / 4;
                light.set(x / side, y / side, Math.max(tone, light.tone(x / side, y / side)));
            }
        }
    }

    /** The squares' tones, from the darkest. */
    int[] tones(boolean onlyAtEdge) {
        Box inner = light.bounds().grown(-1, -1);
        return IntStream.range(0, light.width() * light.height())
                .filter(at -> !onlyAtEdge || !inner.contains(new Box(at % light.width(), at / light.width(), 1, 1)))
                .map(this::tone)
                .sorted()
                .toArray();
    }

    /** The usual light on some marks, as a share of that on the brightest tenth of the photo. */
    double shareOn(List<? extends Boxed> marks) {
        int[] all = tones(false);
        int[] some = marks.stream()
                .mapToInt(
                        mark -> light.tone(mark.box().left() / side, mark.box().top() / side))
                .sorted()
                .toArray();
        return (double) some[some.length / 2] / all[all.length * 9 / 10];
    }

    private int tone(int square) {
        return light.tone(square % light.width(), square / light.width());
    }

    /**
     * The squares of each surface. Light changes slowly over the paper, and suddenly at its edge or a hard shadow's.
     *
     * @param isPlain whether a square may be paper; wood and cloth can be as light, but have a grain
     */
    List<List<Box>> surfaces(Predicate<Box> isPlain) {
        int columns = light.width();
        boolean[] seen = new boolean[columns * light.height()];
        List<List<Box>> surfaces = new ArrayList<>();
        for (int start = 0; start < seen.length; start++) {
            if (seen[start]) {
                continue;
            }
            seen[start] = true;
            List<Box> squares = new ArrayList<>();
            Deque<Integer> open = new ArrayDeque<>(List.of(start));
            while (!open.isEmpty()) {
                int at = open.pop();
                int x = at % columns;
                Box square = new Box(x * side, at / columns * side, side, side);
                if (!isPlain.test(square)) {
                    continue;
                }
                squares.add(square);
                for (int next :
                        new int[] {x > 0 ? at - 1 : at, x + 1 < columns ? at + 1 : at, at - columns, at + columns}) {
                    if (next >= 0
                            && next < seen.length
                            && !seen[next]
                            && Math.abs(tone(at) - tone(next)) <= MAX_STEP * Math.max(tone(at), tone(next))) {
                        seen[next] = true;
                        open.push(next);
                    }
                }
            }
            if (!squares.isEmpty()) {
                surfaces.add(squares);
            }
        }
        return surfaces;
    }

    /** The photo as if it were lit evenly, so that every surface is white. */
    Greymap evened() {
        // Cubic scaling assumes white around the picture, so the squares at its edges are repeated outwards.
        Greymap padded = new Greymap(light.width() + 4, light.height() + 4);
        for (int y = 0; y < padded.height(); y++) {
            for (int x = 0; x < padded.width(); x++) {
                padded.set(
                        x,
                        y,
                        light.tone(
                                Math.max(0, Math.min(light.width() - 1, x - 2)),
                                Math.max(0, Math.min(light.height() - 1, y - 2))));
            }
        }
        Greymap smooth = Bicubic.scaled(padded, side, photo.width() + 2 * side, photo.height() + 2 * side);
        Greymap even = new Greymap(photo.width(), photo.height());
        for (int y = 0; y < photo.height(); y++) {
            for (int x = 0; x < photo.width(); x++) {
                int paper = Math.max(1, smooth.tone(x + 2 * side, y + 2 * side));
                even.set(x, y, Math.min(Greymap.WHITE, photo.tone(x, y) * Greymap.WHITE / paper));
            }
        }
        return even;
    }
}
