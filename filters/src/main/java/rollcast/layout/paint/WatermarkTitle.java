package rollcast.layout.paint;

import java.io.IOException;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.layout.Fitted;
import rollcast.layout.model.Grid;
import rollcast.layout.segment.PageImage;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;

/** Prints the words of a watermark above the page that they were taken off. */
public final class WatermarkTitle {
    private static final double TALLEST_MM = 10;

    /** The longer side of a watermark that still slants, or is an emblem. */
    private static final double SLANTING_MM = 18;

    private static final double GAP_MM = 4;

    private WatermarkTitle() {}

    public static Fitted over(Fitted page, Page words, Profile profile) throws DocumentException, IOException {
        double scale = Math.min(
                WholePage.scaleToHead(words.widthMm(), profile),
                Math.max(TALLEST_MM / words.heightMm(), SLANTING_MM / Math.max(words.widthMm(), words.heightMm())));
        Greymap title = Grid.trueSize(profile).scaled(scale).draw(words, PageImage.whole(words));
        Greymap body = page.picture();
        int top = title.height() + profile.rows(GAP_MM);
        Greymap both = new Greymap(body.width(), top + body.height());
        Box shown = new Box(0, 0, Math.min(title.width(), body.width()), title.height());
        both.paste(title, shown, (body.width() - shown.width()) / 2, 0);
        both.paste(body, body.bounds(), 0, top);
        return new Fitted(both, page.step());
    }
}
