package rollcast.layout.segment;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.PlacedGlyph;
import rollcast.document.Region;
import rollcast.layout.model.Boxed;
import rollcast.layout.model.Grid;
import rollcast.layout.model.Mark;
import rollcast.layout.model.Phrase;
import rollcast.picture.Box;
import rollcast.picture.Greymap;

/**
 * A sheet that holds a parcel label and other print, such as instructions, as two pages.
 *
 * @param label the label alone, at its own size
 * @param rest the sheet without it
 */
public record SharedSheet(Page label, Page rest, boolean isLabelFirst) {
    /** Shipping labels are 4 inches or 105 mm wide, and up to twice as long. A receipt is narrower. */
    public static final double MIN_LABEL_WIDTH_MM = 82;

    public static final double MAX_LABEL_WIDTH_MM = 115;
    public static final double MAX_LABEL_LENGTH_MM = 220;

    /** The shortest courier barcode. The barcode on an invoice or a ticket is usually shorter. */
    private static final double MIN_CODE_MM = 50;

    private static final double MIN_BLANK_MM = 5;
    private static final double WIDE_BLANK_MM = 15;
    private static final double RIGHT_ACROSS = 0.85;
    private static final int MARGIN_DOTS = 6;

    /**
     * Splits the sheet. Empty unless a blank separates a part that has a label's size, a long barcode and a rule right
     * across it.
     */
    public static Optional<SharedSheet> of(PageAnalysis sheet) {
        if (sheet.codes().isEmpty() && !sheet.parts().hasUnreadBars()) {
            return Optional.empty();
        }
        List<Boxed> all = new ArrayList<>(sheet.area().phrases());
        all.addAll(sheet.area().rules());
        Box ink = Boxed.bounds(all);
        return label(all, sheet).filter(box -> !box.equals(ink)).map(box -> {
            Region place = sheet.grid().region(box.grown(MARGIN_DOTS, MARGIN_DOTS));
            boolean isFirst = sheet.area().phrases().stream()
                            .filter(each -> each.box().bottom() <= box.top())
                            .count()
                    <= sheet.area().phrases().stream()
                            .filter(each -> each.box().top() >= box.bottom())
                            .count();
            Page page = sheet.page();
            return new SharedSheet(
                    new Part(page, place, true).enlarged(place, 1), new Part(page, place, false), isFirst);
        });
    }

    /** Cuts at the widest blank, across or down, until a part is a label. */
    private static Optional<Box> label(List<Boxed> parts, PageAnalysis sheet) {
        double dotMm = sheet.grid().dotMm();
        Cut down = Cut.widest(parts, box -> box);
        Cut across = Cut.widest(
                parts, box -> new Box(box.top(), box.left(), /* width= */ box.height(), /* height= */ box.width()));
        Cut cut = down.blank > across.blank ? down : across;
        boolean isLabel = isLabel(parts, sheet);
        if (cut.blank * dotMm < (isLabel ? WIDE_BLANK_MM : MIN_BLANK_MM)) {
            return isLabel ? Optional.of(Boxed.bounds(parts)) : Optional.empty();
        }
        return label(cut.before, sheet)
                .or(() -> label(cut.after, sheet))
                .or(() -> isLabel ? Optional.of(Boxed.bounds(parts)) : Optional.empty());
    }

    private static boolean isLabel(List<Boxed> parts, PageAnalysis sheet) {
        Box box = Boxed.bounds(parts);
        double dotMm = sheet.grid().dotMm();
        int width = Math.min(box.width(), box.height());
        return width * dotMm > MIN_LABEL_WIDTH_MM
                && width * dotMm <= MAX_LABEL_WIDTH_MM
                && length(box) * dotMm <= MAX_LABEL_LENGTH_MM
                && parts.stream()
                        .anyMatch(part -> part instanceof Phrase phrase
                                && phrase.isCode()
                                && length(part.box()) * dotMm >= MIN_CODE_MM
                                && liesAcross(part.box(), box))
                && parts.stream()
                        .anyMatch(part -> (part instanceof Mark.Rule
                                        || (part instanceof Phrase phrase && !phrase.isText() && !phrase.isCode()))
                                && (box.width() == width
                                                ? part.box().width()
                                                : part.box().height())
                                        > RIGHT_ACROSS * width);
    }

    /**
     * Whether the barcode runs along the short side, as on a label. On a ticket or a wide slip, it runs along the long
     * side.
     */
    private static boolean liesAcross(Box code, Box label) {
        return (code.width() > code.height()) == (label.width() <= label.height());
    }

    private static int length(Box box) {
        return Math.max(box.width(), box.height());
    }

    private record Cut(int blank, List<Boxed> before, List<Boxed> after) {
        /**
         * The cut at the widest blank.
         *
         * @param view gives a box whose left and right are the edges to cut between
         */
        static Cut widest(List<Boxed> parts, Function<Box, Box> view) {
            List<Boxed> sorted = parts.stream()
                    .sorted(Comparator.comparingInt(
                            part -> view.apply(part.box()).left()))
                    .toList();
            Cut widest = new Cut(0, List.of(), List.of());
            int edge = view.apply(sorted.get(0).box()).right();
            for (int at = 1; at < sorted.size(); at++) {
                Box box = view.apply(sorted.get(at).box());
                if (box.left() - edge > widest.blank) {
                    widest = new Cut(box.left() - edge, sorted.subList(0, at), sorted.subList(at, sorted.size()));
                }
                edge = Math.max(edge, box.right());
            }
            return widest;
        }
    }

    /** A page with only the glyphs that are inside a place; or with those and the ink that are outside it. */
    private record Part(Page page, Region place, boolean isInside) implements Page {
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
            return page.glyphs().stream()
                    .filter(glyph -> holds(glyph.region()) == isInside)
                    .toList();
        }

        private boolean holds(Region glyph) {
            double x = glyph.leftMm() + glyph.widthMm() / 2 - place.leftMm();
            double y = glyph.topMm() + glyph.heightMm() / 2 - place.topMm();
            return x >= 0 && x < place.widthMm() && y >= 0 && y < place.heightMm();
        }

        @Override
        public Greymap draw(Region region, int columns, int rows) throws DocumentException, IOException {
            Greymap picture = page.draw(region, columns, rows);
            if (!isInside) {
                new Grid(region.widthMm() / columns, region.heightMm() / rows)
                        .box(place, region)
                        .within(picture.bounds())
                        .ifPresent(box -> picture.fill(box, Greymap.WHITE));
            }
            return picture;
        }
    }
}
