package rollcast.barcode;

import com.google.zxing.common.BitMatrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcast.picture.Greymap;

/** A picture of one upright code and nothing else, from which the modules are measured. */
final class Crop {
    private static final int LINES = 24;
    private static final int MIN_CONTRAST = 40;

    /** EAN-8 has 44 edges, and UPC-E 34. */
    private static final int MIN_BAR_EDGES = 24;

    private static final int MIN_MATRIX_EDGES = 4;

    private final Greymap pixels;
    private final double threshold;
    private final Edges across;
    private final Edges down;

    Crop(Greymap pixels) {
        this.pixels = pixels;
        int[] rows = lines(pixels.height());
        this.threshold = threshold(pixels, rows);
        this.across = new Edges(pixels::tone, pixels.width(), rows, threshold);
        this.down = new Edges((y, x) -> pixels.tone(x, y), pixels.height(), lines(pixels.width()), threshold);
    }

    /** Spread by the golden ratio, so as not to fall in step with the modules. */
    private static int[] lines(int length) {
        return IntStream.rangeClosed(1, LINES)
                .map(i -> (int) (i * 0.618034 % 1 * length))
                .toArray();
    }

    /** Halfway between ink and paper, or below all tones if they are too alike. */
    private static double threshold(Greymap pixels, int[] rows) {
        int darkest = Greymap.WHITE;
        int lightest = 0;
        for (int y : rows) {
            for (int x = 0; x < pixels.width(); x++) {
                darkest = Math.min(darkest, pixels.tone(x, y));
                lightest = Math.max(lightest, pixels.tone(x, y));
            }
        }
        return lightest - darkest < MIN_CONTRAST ? -1 : (darkest + lightest) / 2.0;
    }

    /** Whether it has more detail than any letter, and so fine that more pixels may tell more. */
    boolean isIntricate() {
        Edges busier = across.perLine() > down.perLine() ? across : down;
        boolean busy = busier.perLine() >= MIN_BAR_EDGES || Math.min(across.perLine(), down.perLine()) >= 8;
        return busy && busier.span() / busier.perLine() < 6;
    }

    Optional<Symbol> read() {
        return bars().map(Symbol::read).flatMap(Optional::stream).findFirst().or(this::matrix);
    }

    private Stream<BitMatrix> bars() {
        boolean upright = across.perLine() > down.perLine();
        double many = Math.max(across.perLine(), down.perLine());
        if (many < MIN_BAR_EDGES || Math.min(across.perLine(), down.perLine()) > many / 6) {
            return Stream.empty();
        }
        int length = upright ? pixels.width() : pixels.height();
        int height = upright ? pixels.height() : pixels.width();
        int[] tones = new int[length];
        for (int at = 0; at < length; at++) {
            for (int i = 2; i < 7; i++) {
                tones[at] += upright ? pixels.tone(at, height * i / 8) : pixels.tone(height * i / 8, at);
            }
        }
        Edges edges = new Edges((at, line) -> tones[at] / 5, length, new int[1], threshold);
        return Stream.concat(
                        narrowAndWide(edges.widths()).stream(),
                        edges.moduleCounts().stream().map(count -> onGrid(edges, count)))
                .map(widths -> row(widths, upright));
    }

    /** Code 39 and ITF have two widths, in any ratio from 2 to 3. */
    private static Optional<int[]> narrowAndWide(double[] widths) {
        double mean = Arrays.stream(widths).average().orElse(0);
        var narrow = Arrays.stream(widths).filter(width -> width < mean).summaryStatistics();
        var wide = Arrays.stream(widths).filter(width -> width >= mean).summaryStatistics();
        if (narrow.getCount() == 0 || wide.getMin() < 1.25 * narrow.getMax() || wide.getMax() > 1.45 * wide.getMin()) {
            return Optional.empty();
        }
        int ratio = wide.getAverage() < 2.3 * narrow.getAverage() ? 2 : 3;
        return Optional.of(Arrays.stream(widths)
                .mapToInt(width -> width < mean ? 1 : ratio)
                .toArray());
    }

    /** Each edge goes to the nearest border, so that errors do not add up. */
    private static int[] onGrid(Edges edges, int count) {
        double[] widths = edges.widths();
        int[] modules = new int[widths.length];
        double place = 0;
        for (int i = 0; i < widths.length; i++) {
            long border = Math.round(place);
            place += widths[i] * count / edges.span();
            modules[i] = (int) (Math.round(place) - border);
        }
        return modules;
    }

    private static BitMatrix row(int[] widths, boolean upright) {
        BitMatrix row = new BitMatrix(Arrays.stream(widths).sum(), 1);
        int at = 0;
        for (int i = 0; i < widths.length; i++) {
            if (i % 2 == 0 && widths[i] > 0) {
                row.setRegion(at, 0, widths[i], 1);
            }
            at += widths[i];
        }
        if (!upright) {
            row.rotate(270);
        }
        return row;
    }

    private Optional<Symbol> matrix() {
        if (Math.min(across.perLine(), down.perLine()) < MIN_MATRIX_EDGES && !isStacked()) {
            return Optional.empty();
        }
        for (int columns : across.moduleCounts()) {
            for (int rows : down.moduleCounts()) {
                Optional<Symbol> symbol = Symbol.read(sampled(columns, rows));
                if (symbol.isPresent()) {
                    return symbol;
                }
            }
        }
        return Optional.empty();
    }

    /** PDF417 may have as few as three rows. */
    private boolean isStacked() {
        return Math.max(across.perLine(), down.perLine()) >= MIN_BAR_EDGES;
    }

    private BitMatrix sampled(int columns, int rows) {
        BitMatrix modules = new BitMatrix(columns, rows);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                if (tone(across.centre(column, columns) - 0.5, down.centre(row, rows) - 0.5) < threshold) {
                    modules.set(column, row);
                }
            }
        }
        return modules;
    }

    private double tone(double x, double y) {
        int left = Math.max(0, Math.min((int) x, pixels.width() - 2));
        int top = Math.max(0, Math.min((int) y, pixels.height() - 2));
        double upper = mix(pixels.tone(left, top), pixels.tone(left + 1, top), x - left);
        double lower = mix(pixels.tone(left, top + 1), pixels.tone(left + 1, top + 1), x - left);
        return mix(upper, lower, y - top);
    }

    private static double mix(double from, double to, double share) {
        return from + (to - from) * share;
    }
}
