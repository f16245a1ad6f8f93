package rollcast.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import rollcast.barcode.Barcode;
import rollcast.document.Region;
import rollcast.layout.Mark.Code;
import rollcast.layout.Mark.Figure;
import rollcast.layout.Mark.Rule;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;

/**
 * A page, drawn at some scale and taken apart.
 *
 * @param header what a browser prints above a narrower body; it and the footer may be empty
 * @param walls the rules that run along the page
 */
record Dissection(Group header, Group body, Group footer, List<Rule> walls, double dotsPerMm) {
    private static final double MARGIN_MM = 20;
    private static final double CLEAR_MM = 2.5;

    /** A body that is this wide gains nothing from having its header and footer set apart. */
    private static final double FULL_WIDTH_SHARE = 0.9;

    /** The sheet shows {@code region} of a page {@code pageMm} high, and is used up. */
    static Dissection of(
            Greymap sheet, Grid grid, Region region, double pageMm, List<Barcode> barcodes, Profile profile) {
        double dotsPerMm = 1 / grid.dotMm();
        double scale = profile.dotMm() / grid.dotMm();
        List<Code> codes = new ArrayList<>();
        for (Barcode barcode : barcodes) {
            grid.box(barcode.region(), region).within(sheet.bounds()).ifPresent(box -> {
                codes.add(new Code(box, new Figure(box, sheet.part(box)), dots -> barcode.draw(scale, dots, profile)));
                sheet.fill(box, Greymap.WHITE);
            });
        }
        Box bounds = sheet.bounds();
        List<Mark> found = Marks.on(sheet.part(bounds), dotsPerMm);
        Skew skew = Skew.of(Group.of(found).only(Mark.Blot.class::isInstance).marks(), bounds);
        if (!skew.isLevel()) {
            found = Marks.on(skew.straightened(sheet), dotsPerMm);
        }
        List<Mark> marks = new ArrayList<>();
        codes.forEach(
                code -> marks.add(new Code(skew.straightened(code.box(), bounds), code.original(), code.redrawing())));
        List<Rule> walls = new ArrayList<>();
        for (Mark mark : found) {
            if (mark instanceof Rule rule && !rule.isAcross()) {
                walls.add(rule);
            } else {
                marks.add(mark);
            }
        }
        int headEnd = (int) ((MARGIN_MM - region.topMm()) / grid.rowMm());
        int footStart = (int) ((pageMm - MARGIN_MM - region.topMm()) / grid.rowMm());
        return peeled(Group.of(marks), headEnd, footStart, walls, dotsPerMm);
    }

    private static Dissection peeled(Group all, int headEnd, int footStart, List<Rule> walls, double dotsPerMm) {
        List<Group> lines = Lines.of(all, 3 * dotsPerMm);
        int last = lines.size() - 1;
        int first = last > 1
                        && lines.get(0).box().bottom() < headEnd
                        && isClear(lines, 1, dotsPerMm)
                        && lines.get(0).isText()
                ? 1
                : 0;
        int end = last > 1
                        && lines.get(last).box().top() > footStart
                        && isClear(lines, last, dotsPerMm)
                        && lines.get(last).isText()
                ? last
                : last + 1;
        Group body = Group.join(lines.subList(first, end));
        return body.box().width() > FULL_WIDTH_SHARE * all.box().width()
                ? new Dissection(Group.of(List.of()), all, Group.of(List.of()), walls, dotsPerMm)
                : new Dissection(
                        Group.join(lines.subList(0, first)),
                        body,
                        Group.join(lines.subList(end, last + 1)),
                        walls,
                        dotsPerMm);
    }

    private static boolean isClear(List<Group> lines, int at, double dotsPerMm) {
        return lines.get(at).box().top() - lines.get(at - 1).box().bottom() > CLEAR_MM * dotsPerMm;
    }

    boolean hasMargins() {
        return !header.isEmpty() || !footer.isEmpty();
    }

    /** The size of the body text on the page itself; nothing if there is no such text. */
    OptionalDouble emMm() {
        return BodyText.em(body, dotsPerMm).stream()
                .map(dots -> dots / dotsPerMm)
                .findFirst();
    }

    Fitted set(double emMm, Optional<Boolean> saidRightToLeft, int dots) {
        double em = emMm * dotsPerMm;
        Typesetter forBody = new Typesetter(em, saidRightToLeft.orElseGet(() -> looksRightToLeft(em)), walls);
        Typesetter forMargins = new Typesetter(em, false, List.of());
        Block block = new Block();
        block.append(forMargins.set(header, header.box(), dots), 0, 0);
        block.append(forBody.set(body, body.box(), dots), 0, (int) em);
        block.append(forMargins.set(footer, footer.box(), dots), 0, (int) em);
        return new Fitted(block.paint(dots), forBody.step());
    }

    /** Hebrew and Arabic paragraphs are flush right, and end short on the left. */
    private boolean looksRightToLeft(double em) {
        int votes = 0;
        List<Group> lines = Lines.of(body.withoutRules(), em);
        for (int i = 1; i < lines.size(); i++) {
            Box above = lines.get(i - 1).box();
            Box line = lines.get(i).box();
            if (above.width() > 0.7 * body.box().width()
                    && lines.get(i).splitAtGaps(2 * em).size() == 1
                    && lines.get(i - 1).splitAtGaps(2 * em).size() == 1) {
                boolean flushLeft = Math.abs(line.left() - above.left()) < em / 3;
                boolean flushRight = Math.abs(line.right() - above.right()) < em / 3;
                votes += flushLeft == flushRight ? 0 : flushRight ? 1 : -1;
            }
        }
        return votes > 0;
    }
}
