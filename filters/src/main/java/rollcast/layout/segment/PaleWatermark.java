package rollcast.layout.segment;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import rollcast.document.DocumentException;
import rollcast.document.GreymapPage;
import rollcast.document.Page;
import rollcast.document.PlacedGlyph;
import rollcast.document.Region;
import rollcast.document.Watermark;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/** Finds a watermark by its pixels: broad strokes of one pale tone, spread over a large part of the page. */
public final class PaleWatermark {
    private static final int DARKEST = 140;
    private static final int PALEST = 230;
    private static final int SAME = 8;

    /** The strokes of body text are narrower than a cell of this side. */
    private static final int CELL_DOTS = 6;

    /** Print that crosses a stroke hides this much of it. */
    private static final int REACH_DOTS = 14;

    private static final double MIN_SIDE_MM = 30;

    /** The share of its bounds that it covers. More is a panel or a chart. */
    private static final double MAX_FILL = 0.4;

    /** The share of its width that it covers in any row. More is a stripe of a table. */
    private static final double MAX_ROW_FILL = 0.8;

    /** The share of its rows that it has a stroke in. With less, it is large pale type, such as a title and a total. */
    private static final double MIN_ROWS_COVERED = 0.5;

    private PaleWatermark() {}

    /** The watermark, as it lies on the page, and the page without it. */
    public static Optional<Watermark> on(PageImage image) {
        Greymap sheet = image.sheet();
        int columns = sheet.width() / CELL_DOTS;
        List<Box> flat = IntStream.range(0, columns * (sheet.height() / CELL_DOTS))
                .mapToObj(at -> new Box(at % columns * CELL_DOTS, at / columns * CELL_DOTS, CELL_DOTS, CELL_DOTS))
                .filter(cell -> isFlatAndPale(sheet, cell))
                .toList();
        if (flat.isEmpty()) {
            return Optional.empty();
        }
        int tone = flat.stream()
                .map(cell -> sheet.tone(cell.left(), cell.top()))
                .sorted()
                .toList()
                .get(flat.size() / 2);
        List<Box> cells = flat.stream()
                .filter(cell -> Math.abs(sheet.tone(cell.left(), cell.top()) - tone) <= SAME)
                .toList();
        Box bounds = cells.stream().reduce(Box::union).orElseThrow();
        Region size = image.grid().region(bounds);
        long fullestRow = Collections.max(cells.stream()
                .collect(Collectors.groupingBy(Box::top, Collectors.counting()))
                .values());
        if (fullestRow * CELL_DOTS > MAX_ROW_FILL * bounds.width()
                || Math.min(size.widthMm(), size.heightMm()) < MIN_SIDE_MM
                || cells.stream().map(Box::top).distinct().count() * CELL_DOTS < MIN_ROWS_COVERED * bounds.height()
                || cells.size() * CELL_DOTS * CELL_DOTS > MAX_FILL * bounds.width() * bounds.height()) {
            return Optional.empty();
        }
        Greymap shape = new Greymap(sheet.width(), sheet.height());
        Greymap mask = new Greymap(sheet.width(), sheet.height());
        for (Box cell : cells) {
            cell.grown(CELL_DOTS / 2, CELL_DOTS / 2).within(sheet.bounds()).ifPresent(box -> shape.fill(box, 0));
            cell.grown(REACH_DOTS, REACH_DOTS).within(sheet.bounds()).ifPresent(box -> mask.fill(box, 0));
        }
        return Optional.of(new Watermark(
                new GreymapPage(shape.part(bounds), size.widthMm(), size.heightMm()),
                new Cleared(
                        image.page(),
                        new GreymapPage(
                                mask, image.page().widthMm(), image.page().heightMm()),
                        tone - SAME)));
    }

    private static boolean isFlatAndPale(Greymap sheet, Box cell) {
        int tone = sheet.tone(cell.left(), cell.top());
        return tone > DARKEST
                && tone < PALEST
                && IntStream.range(0, CELL_DOTS * CELL_DOTS)
                        .allMatch(at ->
                                Math.abs(sheet.tone(cell.left() + at % CELL_DOTS, cell.top() + at / CELL_DOTS) - tone)
                                        <= SAME);
    }

    /** The page, on which {@code white} and all paler tones are white where the mask is black. */
    private record Cleared(Page page, Page mask, int white) implements Page {
        @Override
        public double widthMm() {
            return page.widthMm();
        }

        @Override
        public double heightMm() {
            return page.heightMm();
        }

        @Override
        public List<PlacedGlyph> glyphs() {
            return page.glyphs();
        }

        @Override
        public Greymap draw(Region region, int columns, int rows) throws DocumentException, IOException {
            Greymap picture = page.draw(region, columns, rows);
            Greymap marked = mask.draw(region, columns, rows);
            for (int y = 0; y < rows; y++) {
                for (int x = marked.nextDarker(0, y, DARKEST); x < columns; x = marked.nextDarker(x + 1, y, DARKEST)) {
                    picture.set(x, y, Math.min(Greymap.WHITE, picture.tone(x, y) * Greymap.WHITE / white));
                }
            }
            return picture;
        }
    }
}
