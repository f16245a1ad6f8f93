package rollcast.layout.segment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import rollcast.layout.model.Blobs;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Mark;
import rollcast.layout.model.Mark.Blob;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.SpatialIndex;
import rollcast.picture.Bicubic;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** Tells a photo from a page, and finds the paper in a photo of one. */
public final class Photo {
    /** A page has one flat tone over more than this share of it. */
    private static final double FLAT_SHARE = 0.2;

    /** The light is measured in squares that are wider than a stroke. */
    private static final int SQUARES_ACROSS = 36;

    /** Evened, a tone is paper from this one up, and ink below {@link #INK}. */
    private static final int PAPER = 205;

    private static final int INK = 150;
    private static final int BLACK = 90;

    /** A scanner lights the page evenly to within this share. */
    private static final double EVEN_LIGHT = 0.8;

    private static final double LEAST_CLEAN = 0.45;
    private static final int FEWEST_LINES = 4;
    private static final int SMALLEST_LINE_DOTS = 6;

    private final Greymap sheet;
    private final int side;
    private final Greymap light;

    private Photo(Greymap sheet) {
        this.sheet = sheet;
        this.side = Math.max(4, Math.min(sheet.width(), sheet.height()) / SQUARES_ACROSS);
        this.light = new Greymap((sheet.width() + side - 1) / side, (sheet.height() + side - 1) / side);
        light.fill(light.bounds(), 1);
        for (int y = 0; y + 1 < sheet.height(); y += 2) {
            for (int x = 0; x + 1 < sheet.width(); x += 2) {
                int tone =
                        (sheet.tone(x, y) + sheet.tone(x + 1, y) + sheet.tone(x, y + 1) + sheet.tone(x + 1, y + 1)) / 4;
                light.set(x / side, y / side, Math.max(tone, light.tone(x / side, y / side)));
            }
        }
    }

    /** Nothing if the ink is that of a page, a screenshot or an evenly lit scan. */
    public static Optional<Photo> in(Greymap sheet, Box ink) {
        int[] counts = new int[Greymap.WHITE + 1];
        int samples = 0;
        for (int y = ink.top(); y < ink.bottom(); y += 7) {
            for (int x = ink.left(); x < ink.right(); x += 5, samples++) {
                counts[Math.min(sheet.tone(x, y), Greymap.PAPER)]++;
            }
        }
        for (int count : counts) {
            if (count > FLAT_SHARE * samples) {
                return Optional.empty();
            }
        }
        // The page's own edge may be smoothed into the white around it.
        return ink.grown(-2, -2).within(ink).map(sheet::part).map(Photo::new).filter(photo -> !photo.isEvenlyLit());
    }

    private boolean isEvenlyLit() {
        int[] tones = IntStream.range(0, light.width() * light.height())
                .map(at -> light.tone(at % light.width(), at / light.width()))
                .sorted()
                .toArray();
        return tones[tones.length / 10] > Math.max(INK, EVEN_LIGHT * tones[tones.length * 9 / 10]);
    }

    /** The print on the paper that it shows, dark on white; nothing if it is not mainly a picture of print. */
    public Optional<Greymap> print() {
        Greymap even = evened();
        List<Blob> blobs = new ArrayList<>(Blobs.on(even, INK));
        Box inner = even.bounds().grown(-1, -1);
        blobs.removeIf(blob -> !inner.contains(blob.box()) || blob.pixels() < side * side / 40);
        if (blobs.size() > Segmentation.MAX_BLOBS / 4) {
            return Optional.empty();
        }
        SpatialIndex<Mark.Rule> none = new SpatialIndex<>(List.of());
        List<Phrase> lines = Phrases.of(PixelWords.of(blobs, none, side), none).stream()
                .filter(phrase -> phrase.words().stream()
                                        .mapToInt(word -> word.marks().size())
                                        .sum()
                                >= 4
                        && phrase.box().width() > 2 * phrase.box().height()
                        && phrase.box().height() > SMALLEST_LINE_DOTS
                        && isOnPaper(phrase.box(), even))
                .toList();
        Box text = Boxed.bounds(lines);
        long inLines = lines.stream()
                .flatMap(line -> line.words().stream())
                .flatMap(word -> word.marks().stream())
                .mapToLong(mark -> ((Blob) mark).pixels())
                .sum();
        long all = blobs.stream()
                .filter(blob -> text.contains(blob.box()))
                .mapToLong(Blob::pixels)
                .sum();
        if (lines.size() < FEWEST_LINES
                || 2 * inLines < all
                || 8L * text.width() * text.height() < (long) inner.width() * inner.height()) {
            return Optional.empty();
        }
        List<Box> kept = new ArrayList<>(List.of(text));
        Box near = text.grown(text.width() / 8, text.height() / 4);
        blobs.stream()
                .filter(blob -> near.contains(blob.box()) && !text.contains(blob.box()) && isPrint(blob, lines, even))
                .forEach(blob -> kept.add(blob.box()));
        Greymap print = new Greymap(even.width(), even.height());
        kept.forEach(box -> box.grown(side / 4, side / 4)
                .within(even.bounds())
                .ifPresent(part -> print.paste(even, part, part.left(), part.top())));
        return kept.stream()
                .reduce(text, Box::union)
                .grown(side / 2, side / 2)
                .within(even.bounds())
                .map(print::part)
                .map(Photo::stretched);
    }

    /**
     * Whether a blob outside the lines is a letter that is level with one, or something black on clean paper, such as a
     * logo or a signature. The paper's edge and the cloth under it are neither.
     */
    private static boolean isPrint(Blob blob, List<Phrase> lines, Greymap even) {
        Box box = blob.box();
        boolean isLevel = lines.stream()
                .anyMatch(line -> line.box().grown(0, line.box().height() / 2).gapDown(box) <= -box.height());
        return isOnPaper(box.grown(box.height() / 4, 0).within(even.bounds()).orElse(box), even)
                && (isLevel || isBlack(blob, even));
    }

    /** The grain of a table can pass for a line of print, but has no clean paper in and around it. */
    private static boolean isOnPaper(Box line, Greymap even) {
        Box around = line.grown(line.height() / 2, line.height() / 2)
                .within(even.bounds())
                .orElseThrow();
        int clean = 0;
        for (int y = around.top(); y < around.bottom(); y++) {
            for (int x = around.left(); x < around.right(); x++) {
                clean += even.tone(x, y) >= PAPER ? 1 : 0;
            }
        }
        return clean > LEAST_CLEAN * around.width() * around.height();
    }

    private static boolean isBlack(Blob blob, Greymap even) {
        int[] runs = blob.runs();
        for (int i = 0; i < runs.length; i += 3) {
            if (even.tone((runs[i + 1] + runs[i + 2]) / 2, runs[i]) < (BLACK + INK) / 2) {
                return true;
            }
        }
        return false;
    }

    private Greymap evened() {
        // The cubic takes all round the picture for white, so the squares at its edges are carried outwards.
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
        Greymap smooth = Bicubic.scaled(padded, side, sheet.width() + 2 * side, sheet.height() + 2 * side);
        Greymap even = new Greymap(sheet.width(), sheet.height());
        for (int y = 0; y < sheet.height(); y++) {
            for (int x = 0; x < sheet.width(); x++) {
                even.set(
                        x,
                        y,
                        Math.min(
                                Greymap.WHITE,
                                sheet.tone(x, y)
                                        * Greymap.WHITE
                                        / Math.max(1, smooth.tone(x + 2 * side, y + 2 * side))));
            }
        }
        return even;
    }

    private static Greymap stretched(Greymap even) {
        for (int y = 0; y < even.height(); y++) {
            for (int x = 0; x < even.width(); x++) {
                int tone = (even.tone(x, y) - BLACK) * Greymap.WHITE / (PAPER - BLACK);
                even.set(x, y, Math.max(0, Math.min(Greymap.WHITE, tone)));
            }
        }
        return even;
    }
}
