package rollcast.document.pdf;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.util.Matrix;
import rollcast.message.Message;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;

/**
 * Undoes what a print dialog and CUPS did to fit a page to their paper, so that layout gets the page as it was made.
 * The page's size and turn are changed in the open document. This record holds what its drawer must do.
 *
 * @param hidden a browser's header and footer
 * @param hasColumns see {@link PageContent#hasColumnsOfProse}
 */
record PageEdits(List<TextRun> hidden, Optional<Overflow> overflow, boolean hasColumns) {
    static final PageEdits NONE = new PageEdits(List.of(), Optional.empty(), false);

    /** The widest clip that counts as a page, in points. A larger one is a program's way to clip nothing. */
    private static final double MAX_PAGE_WIDTH = 2400;

    static PageEdits restore(PDPage page, PdfProducer producer, boolean fromCups, Settings settings)
            throws IOException {
        Optional<CupsSheet> sheet = fromCups ? CupsSheet.of(page) : Optional.empty();
        sheet.ifPresent(CupsSheet::unwrap);
        PageContent all = PageScanner.scan(page);
        sheet.ifPresent(placed -> Paper.resize(page, placed.ownPage(all)));
        Rectangle2D paper = Paper.bounds(page.getCropBox());

        boolean keepsHeaders = settings.get(PrintSettings.HEADERS) == PrintSettings.Headers.KEEP;
        List<TextRun> hidden = keepsHeaders ? List.of() : BrowserHeaders.in(all, paper, producer);
        PageContent content = all.without(hidden);
        boolean isCropped = Paper.isCropped(page);
        Optional<Rectangle2D> ownPage = isCropped ? Optional.empty() : pageOnPaper(content, paper, producer);
        Optional<Overflow> overflow =
                isCropped ? Optional.empty() : Overflow.of(content, ownPage.orElse(paper), producer);
        if (ownPage.isPresent() || overflow.isPresent()) {
            Rectangle2D box = ownPage.orElse(paper);
            Paper.resize(page, overflow.map(Overflow::widened).orElse(box).createUnion(box));
        }
        // A page that was turned to fit a label must stay turned.
        if (sheet.isPresent() && settings.get(PrintSettings.LABEL).isEmpty()) {
            setUpright(page, content);
        }
        return new PageEdits(hidden, overflow, content.hasColumnsOfProse());
    }

    /**
     * The page that Chromium put on the dialog's paper, which its first clip shows. That is a PDF's page of any size,
     * or a receipt whose style sheet gives it the width of a roll.
     */
    private static Optional<Rectangle2D> pageOnPaper(PageContent content, Rectangle2D paper, PdfProducer producer) {
        return content.firstClip()
                .filter(clip -> (producer == PdfProducer.PDFIUM && clip.getWidth() < MAX_PAGE_WIDTH)
                        || (producer == PdfProducer.CHROMIUM
                                && Paper.isRoll(clip.getWidth())
                                && !Paper.isRoll(paper.getWidth())))
                .filter(clip -> !clip.isEmpty() && content.liesWithin(clip, paper));
    }

    /**
     * Undoes the turn that CUPS gives a landscape page. A banner that fits the roll only when turned stays turned, and
     * so does a large scan, whose turn may be its own.
     */
    private static void setUpright(PDPage page, PageContent content) {
        boolean liesSideways = content.degrees() % 180 != 0;
        PDRectangle box = page.getCropBox();
        double width = liesSideways ? box.getHeight() : box.getWidth();
        double height = liesSideways ? box.getWidth() : box.getHeight();
        boolean wasTurned = width > height && page.getRotation() % 180 != 0;
        boolean hasText = liesSideways || !content.runs().isEmpty();
        if (wasTurned && (Paper.isRoll(width) || (hasText && !Paper.isRoll(height)))) {
            page.setRotation((360 - content.degrees()) % 360);
        }
    }

    boolean hides(Matrix glyph) {
        return !hidden.isEmpty() && hidden.stream().anyMatch(run -> run.isOn(glyph.getTranslateY()));
    }

    /** The wider clip to use instead, if this is the clip that cut the text off. */
    Optional<Rectangle2D> widened(Rectangle2D clip) {
        return overflow.filter(found -> PageContent.isSame(found.area(), clip)).map(Overflow::widened);
    }

    List<Message> warnings() {
        return overflow.map(Overflow::warnings).orElse(List.of());
    }
}
