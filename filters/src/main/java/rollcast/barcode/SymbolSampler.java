package rollcast.barcode;

import com.google.zxing.common.BitMatrix;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import rollcast.picture.Greymap;

/** A picture of one upright code and nothing else, from which the modules are measured. */
final class SymbolSampler {
    private static final int LINES = 24;
    private static final int MIN_CONTRAST = 40;

    /** EAN-8 has 44 edges, and UPC-E 34. */
    private static final int MIN_BAR_EDGES = 24;

    private static final int MIN_MATRIX_EDGES = 4;

    /** Some rasterisers ink every pixel that a shape touches, which fattens small modules by about a third. */
    private static final double SPREAD = 0.18;

    /** No letter has so many edges both ways. With the fewer, it is a small matrix only if its runs are very short. */
    private static final int MANY_EDGES = 8;

    private static final int SEVERAL_EDGES = 5;
    private static final double SHORT_RUN_PIXELS = 6;
    private static final double VERY_SHORT_RUN_PIXELS = 3.5;

    /** A line across bars meets at least this many times as many edges as a line along them. */
    private static final int BAR_EDGE_RATIO = 6;

    private static final double GOLDEN_SECTION = 0.618034;

    private final Greymap pixels;
    private final double threshold;
    private final Edges across;
    private final Edges down;

    SymbolSampler(Greymap pixels) {
        this.pixels = pixels;
        int[] rows = lines(pixels.height());
        this.threshold = threshold(pixels, rows);
        this.across = Edges.along(pixels::tone, pixels.width(), rows, threshold);
        this.down = Edges.along((y, x) -> pixels.tone(x, y), pixels.height(), lines(pixels.width()), threshold);
    }

    /** Spread by the golden ratio, so as not to fall in step with the modules. */
    private static int[] lines(int length) {
        return IntStream.rangeClosed(1, LINES)
                .map(i -> (int) (i * GOLDEN_SECTION % 1 * length))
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
        double fewer = Math.min(across.perLine(), down.perLine());
        double runPixels = busier.span() / busier.perLine();
        if (busier.perLine() >= MIN_BAR_EDGES || fewer >= MANY_EDGES) {
            return runPixels < SHORT_RUN_PIXELS;
        }
        return fewer >= SEVERAL_EDGES && runPixels < VERY_SHORT_RUN_PIXELS;
    }

    Optional<DecodedSymbol> read() {
        return bars().map(DecodedSymbol::read)
                .flatMap(Optional::stream)
                .findFirst()
                .or(this::matrix);
    }

    private Stream<BitMatrix> bars() {
        boolean upright = across.perLine() > down.perLine();
        double many = Math.max(across.perLine(), down.perLine());
        if (many < MIN_BAR_EDGES || Math.min(across.perLine(), down.perLine()) > many / BAR_EDGE_RATIO) {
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
        Edges edges = Edges.along((at, line) -> tones[at] / 5, length, new int[1], threshold);
        return Bars.rows(edges.widths()).map(row -> {
            row.rotate(upright ? 0 : 270);
            return row;
        });
    }

    private Optional<DecodedSymbol> matrix() {
        if (Math.min(across.perLine(), down.perLine()) < MIN_MATRIX_EDGES && !isStacked()) {
            return Optional.empty();
        }
        return matrix(across, down).or(() -> matrix(across.thinned(SPREAD), down.thinned(SPREAD)));
    }

    private Optional<DecodedSymbol> matrix(Edges sides, Edges ends) {
        List<Integer> columnCounts = sides.moduleCounts();
        List<Integer> rowCounts = columnCounts.isEmpty() ? List.of() : ends.moduleCounts();
        for (int columns : columnCounts) {
            for (int rows : rowCounts) {
                Optional<DecodedSymbol> symbol = DecodedSymbol.isMatrixSize(columns, rows)
                        ? DecodedSymbol.read(sampled(sides, columns, ends, rows))
                        : Optional.empty();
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

    private BitMatrix sampled(Edges sides, int columns, Edges ends, int rows) {
        BitMatrix modules = new BitMatrix(columns, rows);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                if (tone(sides.centre(column, columns) - 0.5, ends.centre(row, rows) - 0.5) < threshold) {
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
