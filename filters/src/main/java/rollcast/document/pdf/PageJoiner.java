package rollcast.document.pdf;

import static rollcast.profile.Profile.MM_PER_POINT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.document.PlacedGlyph;
import rollcast.document.Region;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.setting.PrintSettings;
import rollcast.setting.PrintSettings.Fit;
import rollcast.setting.PrintSettings.Orientation;
import rollcast.setting.Settings;

/** Joins the pages of one long receipt, which a program broke wherever its paper ended. */
final class PageJoiner {
    interface Pages {
        PdfPage get(int index) throws DocumentException;
    }

    /**
     * The largest area that layout analyses at full resolution: four pages of A4. A longer receipt is joined in equal
     * parts.
     */
    private static final double MAX_AREA_MM2 = 250_000;

    /** The shortest page to join. Shorter pages are labels or tickets, and no dialog offers pages above the maximum. */
    private static final double MIN_PAGE_MM = 200;

    /** A style sheet for receipts often asks a browser for narrow pages of 100 mm, with their margins. */
    private static final double MIN_BROWSER_ROLL_PAGE_MM = 85;

    private static final double MAX_PAGE_MM = 1001;

    /** A page with a larger blank share at its bottom was ended on purpose. */
    private static final double MAX_BLANK_FOOT = 0.15;

    /** The gaps between the lines in this last part of a page give the gap to the next page. */
    private static final double LAST_LINES_MM = 40;

    /** A wider gap is followed by a footer, which shows that the page stands by itself. */
    private static final double MAX_GAP_MM = 15;

    private static final int ROWS_PER_MM = 8;
    private static final int COLUMNS_PER_MM = 4;

    /** A page with its ink, and whether its last line is followed by the first of the next page. */
    private record Measured(JoinedPage.Part part, boolean runsOn) {}

    private final Pages pages;
    private final int count;
    private final PdfProducer producer;
    private final boolean suitsJob;
    private @Nullable PdfPage opened;
    private int openedIndex;
    private int nextIndex;
    private OptionalDouble nextSeamMm = OptionalDouble.empty();

    PageJoiner(Pages pages, int count, PdfProducer producer, Settings settings) {
        this.pages = pages;
        this.count = count;
        this.producer = producer;
        this.suitsJob = suits(settings);
    }

    /** Whether the job treats all its pages alike, and sets them across the roll with no cut between them. */
    private static boolean suits(Settings settings) {
        return settings.get(PrintSettings.CUT) != PrintSettings.Cut.PAGE
                && settings.get(PrintSettings.HEADERS) == PrintSettings.Headers.DROP
                && settings.get(PrintSettings.LABEL).isEmpty()
                && List.of(Fit.AUTO, Fit.WIDTH, Fit.REFLOW).contains(settings.get(PrintSettings.FIT))
                && List.of(Orientation.AUTO, Orientation.PORTRAIT).contains(settings.get(PrintSettings.ORIENTATION))
                && settings.get(PrintSettings.PAGES).equals(Settings.NONE.get(PrintSettings.PAGES))
                && settings.get(PrintSettings.OVERRIDES).equals(Settings.NONE.get(PrintSettings.OVERRIDES));
    }

    Optional<Page> next() throws DocumentException {
        if (nextIndex >= count) {
            return Optional.empty();
        }
        PdfPage first = page(nextIndex);
        OptionalDouble seamMm = nextSeamMm;
        int room = stretchPages(first);
        List<JoinedPage.Part> parts = new ArrayList<>();
        Optional<Measured> next = seamMm.isPresent() || nextIndex + 1 < count ? measure(first) : Optional.empty();
        while (next.isPresent() && parts.size() < room) {
            parts.add(next.get().part());
            next = continuation(next.get(), nextIndex + parts.size());
        }
        nextIndex += Math.max(1, parts.size());
        nextSeamMm =
                next.isPresent() ? OptionalDouble.of(parts.get(parts.size() - 1).gapMm()) : OptionalDouble.empty();
        return Optional.of(parts.size() > 1 || seamMm.isPresent() ? new JoinedPage(parts, seamMm) : first);
    }

    /** The page at this index, if it continues the previous one. Its width may differ, if text ran off it. */
    private Optional<Measured> continuation(Measured before, int index) throws DocumentException {
        boolean goesOn = before.runsOn()
                && index < count
                && Math.abs(page(index).heightMm() - before.part().page().heightMm()) < 1;
        return goesOn ? measure(page(index)) : Optional.empty();
    }

    /** The page at this index. It is opened only once, though it may be looked at before its turn. */
    private PdfPage page(int index) throws DocumentException {
        if (opened == null || index != openedIndex) {
            opened = pages.get(index);
            openedIndex = index;
        }
        return opened;
    }

    private int stretchPages(Page first) {
        double most = Math.max(1, Math.floor(MAX_AREA_MM2 / (first.widthMm() * first.heightMm())));
        int left = count - nextIndex;
        return (int) Math.ceil(left / Math.ceil(left / most));
    }

    /** Measures a page. Empty if it must not be joined, as when its columns would be read on into the next page. */
    private Optional<Measured> measure(PdfPage page) throws DocumentException {
        boolean isRoll = Paper.isRoll(page.widthMm() / MM_PER_POINT);
        if (!suitsJob
                || !(isRoll || producer.paginates())
                || page.heightMm() < (isRoll && producer.paginates() ? MIN_BROWSER_ROLL_PAGE_MM : MIN_PAGE_MM)
                || Math.max(page.widthMm(), page.heightMm()) > MAX_PAGE_MM
                || page.edits().hasColumns()) {
            return Optional.empty();
        }
        int rows = (int) Math.ceil(page.heightMm() * ROWS_PER_MM);
        Region whole = new Region(0, 0, page.widthMm(), (double) rows / ROWS_PER_MM);
        Greymap sheet = page.draw(whole, (int) Math.ceil(page.widthMm() * COLUMNS_PER_MM), rows);
        Box ink = sheet.inkBox().orElse(null);
        if (ink == null || page.watermark().isPresent() || !isUprightText(page)) {
            return Optional.empty();
        }
        List<Double> gapsMm = lastGapsMm(sheet, ink);
        // A page ends between two rows of a table, which lie further apart than the lines of one row.
        double gapMm = gapsMm.isEmpty() ? 0 : gapsMm.get(gapsMm.size() * 3 / 4);
        return Optional.of(new Measured(
                new JoinedPage.Part(page, (double) ink.top() / ROWS_PER_MM, (double) ink.bottom() / ROWS_PER_MM, gapMm),
                rows - ink.bottom() < MAX_BLANK_FOOT * rows && gapsMm.stream().allMatch(mm -> mm < MAX_GAP_MM)));
    }

    private static boolean isUprightText(Page page) {
        List<PlacedGlyph> glyphs = page.glyphs();
        return 2 * glyphs.stream().filter(glyph -> glyph.degrees() == 0).count() > glyphs.size();
    }

    /** The heights of the gaps between the last lines, the smallest first. */
    private static List<Double> lastGapsMm(Greymap sheet, Box ink) {
        List<Double> gapsMm = new ArrayList<>();
        int below = ink.bottom() - 1;
        for (int y = below - 1; y >= ink.top() && ink.bottom() - below < LAST_LINES_MM * ROWS_PER_MM; y--) {
            if (sheet.nextDarker(0, y, Greymap.PAPER) < sheet.width()) {
                if (below - y > 1) {
                    gapsMm.add((below - y - 1.0) / ROWS_PER_MM);
                }
                below = y;
            }
        }
        Collections.sort(gapsMm);
        return gapsMm;
    }
}
