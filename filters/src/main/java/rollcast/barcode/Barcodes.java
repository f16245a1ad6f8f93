package rollcast.barcode;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.Region;
import rollcast.picture.Bitmap;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;

/** Finds the codes on a page: dark on light, and upright or turned by quarter turns. */
public final class Barcodes {
    /** Each closer look draws the page again, so a page full of patterns gets only a few that find nothing. */
    private static final int MAX_FAILED_ZOOMS = 3;

    private static final int ZOOM = 3;
    private static final int MAX_ZOOMED_PIXELS = 500_000;

    /** With fewer pixels a module, a matrix may read only thanks to its error correction. */
    private static final double SURE_PIXELS = 1.9;

    private Barcodes() {}

    /** The sheet is all of the page, with pixels of the given size. It is left as it is. */
    public static List<Barcode> find(Page page, Greymap sheet, double dotMm, double rowMm)
            throws DocumentException, IOException {
        List<Barcode> codes = new ArrayList<>();
        List<Box> taken = new ArrayList<>();
        double pixelMm = Math.max(dotMm, rowMm);
        int failedZooms = 0;
        for (Box candidate : CodeLocator.on(sheet, pixelMm)) {
            if (taken.stream().anyMatch(candidate::overlaps)) {
                continue;
            }
            Box box = CodeLocator.widened(sheet, candidate, Greymap.PAPER);
            Region region = region(box, dotMm, rowMm);
            SymbolSampler sampler = new SymbolSampler(sheet.part(box));
            Optional<FoundCode> code = sampler.read().map(symbol -> new FoundCode(symbol, region));
            boolean sure = code.filter(found -> found.symbol().isBars() || found.moduleMm() >= SURE_PIXELS * pixelMm)
                    .isPresent();
            if (!sure
                    && failedZooms < MAX_FAILED_ZOOMS
                    && sampler.isIntricate()
                    && box.width() * box.height() <= MAX_ZOOMED_PIXELS) {
                // The sheet may have moved the code's edges to whole pixels.
                Box wider = box.grown(1, 1);
                Greymap zoomed = page.draw(region(wider, dotMm, rowMm), wider.width() * ZOOM, wider.height() * ZOOM);
                Optional<DecodedSymbol> closer = new SymbolSampler(zoomed).read();
                if (closer.isPresent()) {
                    code = Optional.of(new FoundCode(closer.get(), region));
                } else {
                    failedZooms++;
                }
            }
            if (code.isPresent()) {
                codes.add(code.get());
                taken.add(box);
            }
        }
        return codes;
    }

    /** Whether each of the codes can be read from the dots that will print, with no closer look. */
    public static boolean allScan(List<Barcode> codes, Bitmap dots, Profile profile) {
        if (codes.isEmpty()) {
            return true;
        }
        Greymap paper = dots.toGreymap();
        List<Barcode> unread = new ArrayList<>(codes);
        List<Box> candidates = CodeLocator.on(paper, Math.max(profile.dotMm(), profile.mm(1)));
        // The small ones are mostly letters, which need no reading once every code is found.
        candidates.sort(Comparator.comparingInt(box -> -box.width() * box.height()));
        for (Box candidate : candidates) {
            Optional<DecodedSymbol> read =
                    unread.isEmpty() ? Optional.empty() : new SymbolSampler(paper.part(candidate)).read();
            read.ifPresent(symbol -> unread.removeIf(
                    code -> code instanceof FoundCode found && found.symbol().readsAs(symbol)));
        }
        return unread.isEmpty();
    }

    private static Region region(Box box, double dotMm, double rowMm) {
        return new Region(box.left() * dotMm, box.top() * rowMm, box.width() * dotMm, box.height() * rowMm);
    }
}
