package rollcast.render;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import rollcast.barcode.Barcode;
import rollcast.barcode.Barcodes;
import rollcast.document.DocumentException;
import rollcast.document.GreymapPage;
import rollcast.document.Region;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;
import rollcast.receipt.Area;

/**
 * Puts a picture of a receipt on the paper, dot for dot if it fits. A wider one loses its blank sides and is then
 * shrunk whole, never rearranged, since a till has already laid it out for a roll. Its barcodes are redrawn on whole
 * dots.
 */
record ReceiptPicture(Profile profile, int paperDots) {
    private record Moved(Box from, Greymap code) {}

    /** Strips as wide as the head, from the top down. */
    List<Greymap> strips(Greymap pixels, Area area) throws DocumentException, IOException {
        Box shown = pixels.width() <= paperDots
                ? pixels.bounds()
                : pixels.inkBox()
                        .map(ink -> new Box(ink.left(), 0, ink.width(), pixels.height()))
                        .orElse(new Box(0, 0, 1, pixels.height()));
        return strips(pixels, shown, area);
    }

    /** The strips of a part of the picture that the caller has chosen. */
    List<Greymap> strips(Greymap pixels, Box shown, Area area) throws DocumentException, IOException {
        int dots = Math.min(paperDots, shown.width());
        double scale = (double) dots / shown.width();
        double pixelMm = profile.dotMm();
        GreymapPage page = new GreymapPage(pixels.part(shown), shown.width() * pixelMm, shown.height() * pixelMm);
        int rows = Math.max(1, profile.rows(page.heightMm() * scale));
        Greymap drawn = dots == shown.width() && rows == shown.height()
                ? page.pixels()
                : page.draw(new Region(0, 0, page.widthMm(), page.heightMm()), dots, rows);
        Greymap sheet = onHead(drawn, area.leftOnPaper(dots, paperDots));
        return scale == 1
                ? List.of(sheet)
                : withCodes(sheet, Barcodes.find(page, page.pixels(), pixelMm, pixelMm), scale);
    }

    /** Redraws the barcodes. One that does not fit in its place gets rows of its own, under what was beside it. */
    private List<Greymap> withCodes(Greymap sheet, List<Barcode> codes, double scale) {
        List<Moved> moved = new ArrayList<>();
        for (Barcode found : codes) {
            Optional<Greymap> code = found.draw(scale, paperDots, profile);
            // Shrinking smears an edge into the next dot.
            Optional<Box> old = box(found.region(), scale).grown(1, 1).within(sheet.bounds());
            if (code.isPresent() && old.isPresent()) {
                sheet.fill(old.get(), Greymap.WHITE);
                if (!pasteInPlace(sheet, old.get(), code.get())) {
                    moved.add(new Moved(old.get(), code.get()));
                }
            }
        }
        moved.sort(Comparator.comparing(each -> each.from().bottom()));
        List<Greymap> strips = new ArrayList<>();
        int top = 0;
        for (Moved each : moved) {
            int gap = Math.max(top, each.from().bottom() - 1);
            while (gap < sheet.height() && !isBlank(sheet, gap)) {
                gap++;
            }
            int end = gap;
            while (end > Math.max(top, each.from().top()) && isBlank(sheet, end - 1)) {
                end--;
            }
            strips.add(sheet.part(Box.between(0, top, sheet.width(), end)));
            strips.add(onHead(each.code(), centred(each.from(), each.code()).left()));
            top = gap;
        }
        strips.add(sheet.part(Box.between(0, top, sheet.width(), sheet.height())));
        return strips.stream().filter(strip -> strip.height() > 0).toList();
    }

    private boolean pasteInPlace(Greymap sheet, Box old, Greymap code) {
        Box place = centred(old, code);
        boolean hasRoom =
                sheet.bounds().contains(place) && sheet.part(place).inkBox().isEmpty();
        if (hasRoom) {
            sheet.paste(code, code.bounds(), place.left(), place.top());
        }
        return hasRoom;
    }

    private Box centred(Box old, Greymap code) {
        int left = new Area(old.left(), old.width(), Area.Align.CENTER).leftOnPaper(code.width(), paperDots);
        return new Box(left, old.top() + (old.height() - code.height()) / 2, code.width(), code.height());
    }

    /** Every dot that the region touches. */
    private Box box(Region region, double scale) {
        double across = scale / profile.dotMm();
        double along = scale / profile.mm(1);
        return Box.between(
                (int) (region.leftMm() * across),
                (int) (region.topMm() * along),
                (int) Math.ceil((region.leftMm() + region.widthMm()) * across),
                (int) Math.ceil((region.topMm() + region.heightMm()) * along));
    }

    private Greymap onHead(Greymap picture, int left) {
        Greymap strip = new Greymap(profile.dots(), picture.height());
        strip.paste(picture, picture.bounds(), left, 0);
        return strip;
    }

    private static boolean isBlank(Greymap sheet, int y) {
        return sheet.nextDarker(0, y, Greymap.PAPER) == sheet.width();
    }
}
