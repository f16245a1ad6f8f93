package rollcast.layout.segment;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcast.layout.model.Blobs;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Mark.Blob;
import rollcast.layout.model.SpatialIndex;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/**
 * Finds the paper in a photo by its letters, whichever way they run. It is cut out in one convex piece, so a letter that
 * was not recognised is still printed.
 */
final class PrintInPhoto {
    /** After the light is evened, a tone is paper from this one up, and ink below {@link #INK}. */
    private static final int PAPER = 205;

    private static final int INK = 170;
    private static final int BLACK = 125;
    private static final int CLEAN = 222;
    private static final double MAX_GRAIN_SHARE = 0.4;

    private static final int MIN_LETTER_DOTS = 4;
    private static final int MAX_LETTER_ASPECT = 4;
    private static final double MIN_LETTER_FILL = 0.2;
    private static final double MIN_CLEAN_SHARE = 0.45;
    private static final int MIN_WORD_LETTERS = 3;
    private static final int MIN_LETTERS = 40;

    /**
     * Another surface, in a shadow or beyond a crease, is paper too if it has this share of the main one's letter
     * density.
     */
    private static final double MIN_DENSITY_SHARE = 0.4;

    /**
     * Limits below which the photo shows something else: the share of letters on the paper, of ink in letters, and the
     * print's size.
     */
    private static final double MIN_SHARE_ON_PAPER = 0.6;

    private static final double MIN_SHARE_OF_INK = 0.3;
    private static final double MIN_SHARE_OF_PHOTO = 0.1;

    /** A much darker background is a coloured card or a poster. */
    private static final double MIN_SHARE_OF_LIGHT = 0.7;

    private record Surface(List<Box> squares, int letters) {
        double density() {
            return (double) letters / squares.size();
        }
    }

    private final int side;
    private final Lighting lighting;
    private final Greymap even;
    private final List<Blob> blobs;
    private final List<Blob> allLetters;
    private final ConvexHull paper;
    private final List<Blob> letters;

    PrintInPhoto(Greymap photo, int side) {
        this.lighting = new Lighting(photo, side);
        this.side = side;
        this.even = lighting.evened();
        this.blobs = Blobs.on(even, INK).stream()
                .filter(blob -> blob.pixels() > MIN_LETTER_DOTS)
                .toList();
        List<List<Blob>> words = blobs.size() > Segmentation.MAX_BLOBS / 4 ? List.of() : words(blobs);
        this.allLetters = words.stream().flatMap(List::stream).toList();
        this.paper = paper();
        this.letters = words.stream()
                .filter(word -> word.stream().anyMatch(this::isClearOfEdge)
                        || (word.size() > 2 * MIN_WORD_LETTERS && word.stream().allMatch(this::isBlack)))
                .flatMap(List::stream)
                .toList();
    }

    /** Whether it is on the paper, and in none of the squares that the paper's edge runs through. */
    private boolean isClearOfEdge(Blob blob) {
        return paper.contains(blob.box().grown(side, side).within(even.bounds()).orElseThrow());
    }

    List<Blob> letters() {
        return letters;
    }

    /** The print, dark on white; empty if the photo is not mainly a picture of print. */
    Optional<Greymap> cut() {
        Box spread = Boxed.bounds(letters);
        if (letters.size() < Math.max(MIN_LETTERS, MIN_SHARE_ON_PAPER * allLetters.size())
                || (double) spread.width() * spread.height() < MIN_SHARE_OF_PHOTO * even.width() * even.height()
                || lighting.shareOn(letters) < MIN_SHARE_OF_LIGHT) {
            return Optional.empty();
        }
        int usual = letters.stream().mapToInt(PrintInPhoto::size).sorted().toArray()[letters.size() / 2];
        List<Blob> onPaper = blobs.stream().filter(this::isClearOfEdge).toList();
        if (pixels(letters) < MIN_SHARE_OF_INK * pixels(onPaper)) {
            return Optional.empty();
        }
        // Other marks may be a faint letter, a logo, a code or a signature. A speck is kept only among the rest.
        SpatialIndex<Blob> known = new SpatialIndex<>(letters);
        Box inner = even.bounds().grown(-1, -1);
        Stream<Blob> marks = onPaper.stream()
                .filter(blob -> inner.contains(blob.box())
                        && (isBlack(blob)
                                || (size(blob) < 2 * usual
                                        && !known.in(blob.box().grown(2 * usual, usual))
                                                .isEmpty()))
                        && isOnCleanPaper(blob));
        List<Box> kept = Stream.concat(letters.stream(), marks)
                .filter(blob -> 2 * size(blob) > usual)
                .map(blob -> blob.box().grown(3 * usual / 2, usual))
                .toList();
        return Optional.of(stretched(new ConvexHull(kept).cutFrom(even)));
    }

    /**
     * The blobs that look like letters, grouped with close ones of their size. Wood grain is excluded, since it is long
     * and thin.
     */
    private List<List<Blob>> words(List<Blob> all) {
        List<Blob> likely = all.stream()
                .filter(blob -> {
                    Box box = blob.box();
                    return size(blob) > 2 * MIN_LETTER_DOTS
                            && size(blob) < Math.min(3 * side, MAX_LETTER_ASPECT * Math.min(box.width(), box.height()))
                            && blob.pixels() > MIN_LETTER_FILL * box.width() * box.height()
                            && isOnCleanPaper(blob);
                })
                .toList();
        SpatialIndex<Blob> words = new SpatialIndex<>(likely);
        for (Blob letter : likely) {
            int size = size(letter);
            words.in(letter.box().grown(size / 2, size / 2)).stream()
                    .filter(next -> size(next) <= size && 2 * size(next) > size)
                    .forEach(next -> words.join(letter, next));
        }
        return words.groups().stream()
                .filter(word -> word.size() >= MIN_WORD_LETTERS)
                .toList();
    }

    private ConvexHull paper() {
        SpatialIndex<Blob> index = new SpatialIndex<>(allLetters);
        List<Surface> surfaces = lighting.surfaces(this::isPlain).stream()
                .map(squares -> new Surface(
                        squares,
                        squares.stream()
                                .mapToInt(square -> index.in(square).size())
                                .sum()))
                .toList();
        if (surfaces.isEmpty()) {
            // The whole photo is grain, so no letter is on paper.
            return new ConvexHull(List.of(new Box(0, 0, 1, 1)));
        }
        Surface main =
                surfaces.stream().max(Comparator.comparingInt(Surface::letters)).orElseThrow();
        return new ConvexHull(surfaces.stream()
                .filter(each -> each.equals(main)
                        || (each.letters > MIN_LETTERS / 2 && each.density() > MIN_DENSITY_SHARE * main.density()))
                .flatMap(each -> each.squares.stream())
                .toList());
    }

    /** Whether a square is mostly clean or clearly inked. A grain has many tones in between. */
    private boolean isPlain(Box square) {
        Box part = square.within(even.bounds()).orElseThrow();
        int between = 0;
        for (int y = part.top(); y < part.bottom(); y++) {
            for (int x = part.left(); x < part.right(); x++) {
                between += even.tone(x, y) > INK && even.tone(x, y) < CLEAN ? 1 : 0;
            }
        }
        return between < MAX_GRAIN_SHARE * part.width() * part.height();
    }

    /** Whether there is clean paper in and around the mark. A cloth can look like print, but has none. */
    private boolean isOnCleanPaper(Blob blob) {
        int reach = Math.min(side, size(blob));
        Box around = blob.box().grown(reach, reach).within(even.bounds()).orElseThrow();
        int clean = 0;
        for (int y = around.top(); y < around.bottom(); y += 2) {
            for (int x = around.left(); x < around.right(); x += 2) {
                clean += even.tone(x, y) >= PAPER ? 4 : 0;
            }
        }
        return clean > MIN_CLEAN_SHARE * around.width() * around.height();
    }

    private boolean isBlack(Blob blob) {
        int[] runs = blob.runs();
        return IntStream.iterate(0, at -> at < runs.length, at -> at + 3)
                .anyMatch(at -> even.tone((runs[at + 1] + runs[at + 2]) / 2, runs[at]) < BLACK);
    }

    private static int size(Blob blob) {
        return Math.max(blob.box().width(), blob.box().height());
    }

    private static long pixels(List<Blob> some) {
        return some.stream().mapToLong(Blob::pixels).sum();
    }

    private static Greymap stretched(Greymap print) {
        for (int y = 0; y < print.height(); y++) {
            for (int x = 0; x < print.width(); x++) {
                int tone = (print.tone(x, y) - BLACK) * Greymap.WHITE / (PAPER - BLACK);
                print.set(x, y, Math.max(0, Math.min(Greymap.WHITE, tone)));
            }
        }
        return print;
    }
}
