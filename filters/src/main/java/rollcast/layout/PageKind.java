package rollcast.layout;

import static rollcast.layout.segment.SharedSheet.MAX_LABEL_LENGTH_MM;
import static rollcast.layout.segment.SharedSheet.MAX_LABEL_WIDTH_MM;
import static rollcast.layout.segment.SharedSheet.MIN_LABEL_WIDTH_MM;
import static rollcast.profile.Profile.MM_PER_POINT;

import java.util.List;
import java.util.stream.Stream;
import rollcast.document.Page;
import rollcast.document.PicturePage;
import rollcast.document.Region;
import rollcast.layout.model.Phrase;
import rollcast.layout.model.Sizes;
import rollcast.layout.segment.PageAnalysis;
import rollcast.profile.Profile;

/** The kinds of page that are wider than the head. The kind decides how a page is fitted. */
enum PageKind {
    /** A parcel label or a ticket. It stays in one piece, and may be turned. */
    LABEL,
    /** Its text lies on its side. It stays in one piece, and may be turned. */
    ON_ITS_SIDE,
    /** It has no lines of text to reflow. It is scaled whole. */
    PICTURE,
    /** A receipt for a wider roll. It is scaled whole while its text can be read. */
    RECEIPT,
    /** A phone's screen. It too is scaled whole while its text can be read. */
    SCREEN,
    /** Any other page. It is scaled whole or rearranged, whichever costs less. */
    DOCUMENT;

    /** A page with more phrases is a map or a texture. */
    private static final int MAX_PHRASES = 6000;

    private static final double RIGHT_ACROSS = 0.9;
    private static final double ADDRESS_PT = 6.5;
    private static final double MIN_ADDRESS_SHARE = 0.25;
    private static final double MIN_LABEL_ASPECT = 1.35;

    /** The longest label without a barcode. Longer paper is a slip, such as a third of an A4 sheet. */
    private static final double MAX_LENGTH_WITHOUT_CODE_MM = 190;

    /**
     * The smallest ratio of height to width of a phone's screen; a sheet of paper has less. A part of a screen has no
     * margins.
     */
    private static final double MIN_SCREEN_ASPECT = 1.6;

    /**
     * Classifies a page.
     *
     * @param enlarged whether Rollcast chose the page's size, which then says nothing about it
     */
    static PageKind of(PageAnalysis analysis, boolean enlarged, Profile profile) {
        if (!enlarged && isLabel(analysis)) {
            return LABEL;
        }
        if (analysis.parts().isOnItsSide()) {
            return ON_ITS_SIDE;
        }
        int phrases = analysis.area().phrases().size();
        if (phrases == 0
                || phrases > MAX_PHRASES
                || analysis.isUpsideDown()
                || analysis.bodySize().isEmpty()) {
            return PICTURE;
        }
        Page page = analysis.page();
        boolean reachesEdges = analysis.ink().widthMm() > page.widthMm() - 1;
        boolean isScreen = page instanceof PicturePage picture
                && picture.hasArbitrarySize(profile.dots())
                && page.heightMm() >= (reachesEdges ? 1 : MIN_SCREEN_ASPECT) * page.widthMm();
        if (enlarged) {
            return DOCUMENT;
        }
        return isScreen ? SCREEN : page.widthMm() <= MIN_LABEL_WIDTH_MM ? RECEIPT : DOCUMENT;
    }

    /**
     * Whether the page is a label or a ticket: it has that size, and a barcode, or a rule or a drawing right across it.
     * Couriers and gate staff find each field by its position, so it must not be rearranged.
     */
    static boolean isLabel(PageAnalysis analysis) {
        Region ink = analysis.ink();
        double pageSideMm = Math.min(analysis.page().widthMm(), analysis.page().heightMm());
        double pageLengthMm =
                Math.max(analysis.page().widthMm(), analysis.page().heightMm());
        boolean onOwnPaper = pageSideMm <= MAX_LABEL_WIDTH_MM
                && pageLengthMm <= MAX_LABEL_LENGTH_MM
                && analysis.page().widthMm() > MIN_LABEL_WIDTH_MM;
        boolean onSheet = ink.widthMm() > MIN_LABEL_WIDTH_MM
                && ink.widthMm() <= MAX_LABEL_WIDTH_MM
                && ink.heightMm() <= MAX_LABEL_LENGTH_MM;
        if (isShrunkPage(analysis)) {
            return false;
        }
        if (!analysis.codes().isEmpty() || analysis.parts().hasUnreadBars()) {
            return onOwnPaper || onSheet;
        }
        long wide = Stream.concat(
                        analysis.area().rules().stream(),
                        analysis.area().phrases().stream().filter(each -> !each.isText()))
                .filter(each -> each.box().width() * analysis.grid().dotMm() > RIGHT_ACROSS * ink.widthMm())
                .count();
        return onOwnPaper
                && pageSideMm > MIN_LABEL_WIDTH_MM
                && pageLengthMm < MAX_LENGTH_WITHOUT_CODE_MM
                && pageLengthMm > MIN_LABEL_ASPECT * pageSideMm
                && wide > 0;
    }

    /** Whether it is a small picture of a larger page. A label has small print too, but its addresses are large. */
    private static boolean isShrunkPage(PageAnalysis analysis) {
        double pointDots = MM_PER_POINT / analysis.grid().dotMm();
        List<Phrase> text = Phrase.textIn(analysis.area().phrases());
        long large = text.stream()
                .filter(line -> line.size() >= ADDRESS_PT * pointDots)
                .count();
        return analysis.bodySize().orElse(Double.MAX_VALUE) < Sizes.LEGIBLE_PT * pointDots
                && large < MIN_ADDRESS_SHARE * text.size();
    }
}
