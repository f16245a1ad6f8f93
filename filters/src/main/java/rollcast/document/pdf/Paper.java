package rollcast.document.pdf;

import static rollcast.profile.Profile.MM_PER_POINT;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/** The boxes of a PDF's page, and the widths of the papers that dialogs offer. Lengths are in points. */
final class Paper {
    private static final double WIDEST_ROLL_MM = 82;
    /** The widths of 4-inch paper, A4 and Letter. */
    private static final List<Double> SHEET_WIDTHS_MM = List.of(101.6, 210.0, 215.9);

    private Paper() {}

    static boolean isRoll(double width) {
        return width * MM_PER_POINT <= WIDEST_ROLL_MM;
    }

    static boolean isOffered(double width) {
        return isRoll(width) || SHEET_WIDTHS_MM.stream().anyMatch(mm -> Math.abs(width * MM_PER_POINT - mm) < 1);
    }

    /** Whether its boxes show that someone chose a part of the page: by cropping it, or for a print shop to trim. */
    static boolean isCropped(PDPage page) {
        Rectangle2D media = bounds(page.getMediaBox());
        return Math.hypot(media.getX(), media.getY()) > PageContent.SLACK
                || Stream.of(page.getCropBox(), page.getTrimBox(), page.getBleedBox())
                        .anyMatch(box -> !PageContent.isSame(bounds(box), media));
    }

    static Rectangle2D bounds(PDRectangle box) {
        return new Rectangle2D.Double(box.getLowerLeftX(), box.getLowerLeftY(), box.getWidth(), box.getHeight());
    }

    static void resize(PDPage page, Rectangle2D to) {
        PDRectangle box =
                new PDRectangle((float) to.getX(), (float) to.getY(), (float) to.getWidth(), (float) to.getHeight());
        page.setMediaBox(box);
        page.setCropBox(box);
        Stream.of(COSName.TRIM_BOX, COSName.BLEED_BOX).forEach(page.getCOSObject()::removeItem);
    }
}
