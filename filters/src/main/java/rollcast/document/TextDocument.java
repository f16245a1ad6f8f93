package rollcast.document;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import rollcast.document.TextLines.Line;
import rollcast.profile.Profile;

/** Plain text, set at the width of a head. A form feed ends a page, and a long page comes in parts. */
final class TextDocument implements Document {
    /** The 12 by 24 dots of a receipt printer's own font, which tills count their columns by. */
    private static final double COLUMN_MM = 1.5;

    private static final double EM_MM = 3;
    private static final double LINE_EM = 1.125;
    private static final int PART_LINES = 100;
    private static final int MAX_BLANK_LINES = 10;

    private final Reader in;
    private final TextLines lines;
    private final Glyphs glyphs = new Glyphs();
    private final double widthMm;
    private final double columnMm;
    private final double lineMm;
    private final int columns;

    /** The blank paper under the last part's ink, if its page goes on. */
    private OptionalDouble footMm = OptionalDouble.empty();

    TextDocument(Path file, Charset charset, Profile profile) throws IOException {
        double dotMm = profile.dotMm();
        int columnDots = (int) Math.max(1, Math.round(COLUMN_MM / dotMm));
        this.columns = Math.max(2, profile.dots() / columnDots);
        this.columnMm = columnDots * dotMm;
        this.widthMm = profile.dots() * dotMm;
        this.lineMm = profile.mm(profile.rows(EM_MM * LINE_EM));
        this.in = new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset));
        this.lines = new TextLines(in, columns);
    }

    @Override
    public Optional<Page> nextPage() throws IOException {
        List<Shape> ink = new ArrayList<>();
        int count = 0;
        int blanks = 0;
        for (Optional<Line> next = lines.next(); next.isPresent(); next = lines.next()) {
            Line line = next.get();
            blanks = line.cells().isEmpty() ? blanks + 1 : 0;
            count += blanks <= MAX_BLANK_LINES ? 1 : 0;
            if (blanks == 0) {
                ink.add(outline(line, count));
            }
            if (line.endsPage() || ink.size() == PART_LINES) {
                return Optional.of(part(ink, count, !line.endsPage()));
            }
        }
        return Optional.empty();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** A spare line above and below holds tall accents and descenders. */
    private Page part(List<Shape> ink, int count, boolean goesOn) {
        double topMm = ink.isEmpty() ? 0 : ink.get(0).getBounds2D().getMinY();
        OptionalDouble seamMm =
                footMm.stream().map(above -> Math.max(0, above + topMm)).findFirst();
        footMm = goesOn
                ? OptionalDouble.of(
                        count * lineMm - ink.get(ink.size() - 1).getBounds2D().getMaxY())
                : OptionalDouble.empty();
        return new TextPage(ink, widthMm, (count + 2) * lineMm, seamMm);
    }

    private Shape outline(Line line, int number) throws IOException {
        Path2D outline = new Path2D.Float();
        int used = line.cells().stream().mapToInt(Cell::columns).sum();
        int column = line.isRightToLeft() ? columns - used : 0;
        for (Cell cell : VisualOrder.of(line)) {
            AffineTransform place = new AffineTransform(
                    columnMm / Glyphs.COLUMN_EM, 0, 0, EM_MM, column * columnMm, (number + 1) * lineMm);
            outline.append(glyphs.outline(cell).getPathIterator(place), false);
            column += cell.columns();
        }
        return outline;
    }
}
