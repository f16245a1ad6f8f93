package rollcast.layout.segment;

import rollcast.picture.Greymap;

/** Finds the threshold between a page's paper and its ink. */
final class PaperTone {
    /** On a clean page, anything darker than this is ink, and a paler background is a tint. */
    private static final int CLEAN_PAPER = 230;

    /** The threshold for a scan or a photo of a page, whose noise must not count as ink. */
    private static final int GRAINY_PAPER = 190;

    private static final int DARKEST_GROUND = 160;

    private PaperTone() {}

    /** Makes the page's own background white, and returns the tone from which a pixel is paper. */
    static int whiten(Greymap sheet) {
        int[] counts = new int[256];
        int samples = 0;
        for (int y = 0; y < sheet.height(); y += 5) {
            for (int x = 0; x < sheet.width(); x += 3) {
                counts[sheet.tone(x, y)]++;
                samples++;
            }
        }
        int ground = Greymap.WHITE;
        for (int tone = DARKEST_GROUND; tone < Greymap.WHITE; tone++) {
            ground = counts[tone] > counts[ground] ? tone : ground;
        }
        boolean grainy = counts[ground] < samples / 4;
        // On a white page, a grey that outnumbers the white is a panel or a picture.
        // A flat colour may have white print on it, which whitening would erase. It is lifted as a panel instead.
        boolean isPanel = ground < CLEAN_PAPER && counts[ground] > samples / 2;
        if (!isPanel && ground < Greymap.PAPER && counts[Greymap.WHITE] < samples / 20) {
            for (int y = 0; y < sheet.height(); y++) {
                for (int x = 0; x < sheet.width(); x++) {
                    sheet.set(x, y, Math.min(Greymap.WHITE, sheet.tone(x, y) * Greymap.WHITE / ground));
                }
            }
        }
        return grainy && counts[Greymap.WHITE] < samples / 5 ? GRAINY_PAPER : CLEAN_PAPER;
    }
}
