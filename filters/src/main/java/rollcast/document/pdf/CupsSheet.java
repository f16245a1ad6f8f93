package rollcast.document.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;

/**
 * A page as CUPS's pdftopdf passes it on: the program's own page as a form, which is scaled, turned and centred on a
 * sheet of the queue's paper.
 *
 * @param placement from the form's space to the sheet's
 */
record CupsSheet(PDPage sheet, PDFormXObject form, AffineTransform placement) {
    private static final int START_BYTES = 256;
    private static final double CLEARLY_SMALLER = 0.6;

    /** With one page on the sheet, and no border or label, this is all of its content. */
    private static final Pattern CONTENT =
            Pattern.compile("[q\\s]+((?:-?\\d+(?:\\.\\d+)?\\s+){6})cm\\s+/(\\w+)\\s+Do[Q\\s]+");

    static boolean isFromPdftopdf(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(START_BYTES), ISO_8859_1).contains("%%PDFTOPDF");
        }
    }

    /**
     * Recognises such a sheet. Empty if CUPS did more than place one page, or was asked to mirror it or to enlarge it
     * to the roll.
     */
    static Optional<CupsSheet> of(PDPage sheet) throws IOException {
        Matcher content;
        try (InputStream in = sheet.getContents()) {
            content = CONTENT.matcher(new String(in.readNBytes(START_BYTES), ISO_8859_1));
        }
        if (!content.matches()
                || !sheet.getAnnotations().isEmpty()
                || !(sheet.getResources().getXObject(COSName.getPDFName(content.group(2)))
                        instanceof PDFormXObject form)) {
            return Optional.empty();
        }
        AffineTransform placement = new AffineTransform(Pattern.compile("\\s+")
                .splitAsStream(content.group(1))
                .mapToDouble(Double::parseDouble)
                .toArray());
        placement.concatenate(form.getMatrix().createAffineTransform());
        boolean enlargedToRoll = placement.getDeterminant() > 1.01
                && Paper.isRoll(sheet.getMediaBox().getWidth());
        return placement.getDeterminant() > 0 && !enlargedToRoll
                ? Optional.of(new CupsSheet(sheet, form, placement))
                : Optional.empty();
    }

    /** Makes the form the page, at its own size. It stays turned, since the form does not say who turned it. */
    void unwrap() {
        double radians = Math.atan2(placement.getShearY(), placement.getScaleX());
        sheet.setRotation(Math.floorMod(sheet.getRotation() - 90 * Math.round(2 * radians / Math.PI), 360));
        sheet.setContents(form.getContentStream());
        sheet.setResources(form.getResources());
        sheet.getCOSObject().setItem(COSName.GROUP, form.getCOSObject().getItem(COSName.GROUP));
        Paper.resize(sheet, Paper.bounds(form.getBBox()));
    }

    /**
     * The box of the page that the program made. To centre a page without scaling it, pdftopdf widens the form's box
     * equally on both sides, which also shows what was cropped off. That can be undone if the page began at the origin.
     * A few pages begin before it, so ink is cut off only from a page that is clearly smaller and has no text there.
     */
    Rectangle2D ownPage(PageContent content) {
        Rectangle2D box = Paper.bounds(form.getBBox());
        Rectangle2D fromOrigin = new Rectangle2D.Double(0, 0, 2 * box.getCenterX(), 2 * box.getCenterY());
        if (PageContent.isSame(box, fromOrigin) || (fromOrigin.getWidth() > box.getWidth() && cutsText(box, content))) {
            return fromOrigin;
        }
        Rectangle2D page = fromOrigin.createIntersection(box);
        boolean wasCropped = page.getWidth() * page.getHeight() < CLEARLY_SMALLER * box.getWidth() * box.getHeight()
                && !content.runs().isEmpty()
                && content.runs().stream().allMatch(run -> run.right() > 0 && run.baseline() > 0);
        return !page.isEmpty() && (wasCropped || content.liesWithin(page, box)) ? page : box;
    }

    /** Whether a page that was too wide for the sheet was not scaled but cut, right through its text. */
    private boolean cutsText(Rectangle2D box, PageContent content) {
        return Math.abs(placement.getDeterminant() - 1) < 0.01
                && content.runs().stream()
                        .anyMatch(run -> box.intersects(run.box()) && run.right() > box.getMaxX() + PageContent.SLACK);
    }
}
