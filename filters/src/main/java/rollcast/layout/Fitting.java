package rollcast.layout;

import static rollcast.profile.Profile.MM_PER_POINT;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import rollcast.barcode.Barcode;
import rollcast.barcode.Barcodes;
import rollcast.document.DocumentException;
import rollcast.document.Page;
import rollcast.layout.model.Sizes;
import rollcast.layout.segment.PageAnalysis;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.picture.Bitmap;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;

/**
 * A fitted page, with what must be known to say whether it can still be read.
 *
 * @param smallestTextMm the smallest type size on the paper; infinite if no text was found
 * @param codes the barcodes that could be read on the page
 * @param shrankUnreadBars whether the bars of a code that could not be read were made smaller
 * @param analysisFailed whether the page could only be scaled, because its analysis threw an exception
 */
public record Fitting(
        Fitted fitted, double smallestTextMm, List<Barcode> codes, boolean shrankUnreadBars, boolean analysisFailed) {
    private static final double ROUNDING_PT = 0.05;
    private static final double TRUE_SIZE = 0.99;

    public Fitting(Fitted fitted, double smallestTextMm, List<Barcode> codes, boolean shrankUnreadBars) {
        this(fitted, smallestTextMm, codes, shrankUnreadBars, false);
    }

    /** The fitting for a picture that shows the whole page unturned, {@code scale} times as large. */
    public static Fitting ofScaled(Fitted fitted, Page page, double scale, Profile profile)
            throws DocumentException, IOException {
        try {
            return PageAnalysis.of(page, profile)
                    .map(analysis -> of(analysis, fitted, scale * analysis.smallestTextMm(), scale))
                    .orElse(unchecked(fitted));
        } catch (RuntimeException e) {
            LoggerFactory.getLogger(Fitting.class).warn("A page could not be analysed, and is not checked", e);
            return unchecked(fitted).afterFailure();
        }
    }

    /** The fitting for a picture in which the page's figures are {@code scale} times as large. */
    static Fitting of(PageAnalysis page, Fitted fitted, double smallestTextMm, double scale) {
        return new Fitting(fitted, smallestTextMm, page.codes(), page.parts().hasUnreadBars() && scale < TRUE_SIZE);
    }

    static Fitting unchecked(Fitted fitted) {
        return new Fitting(fitted, Double.POSITIVE_INFINITY, List.of(), false);
    }

    /** The warnings for whoever printed the page. The dots are its picture as it will print. */
    public List<String> warnings(Bitmap dots, Profile profile) {
        return Message.texts(warningMessages(dots, profile));
    }

    public List<Message> warningMessages(Bitmap dots, Profile profile) {
        List<Message> warnings = new ArrayList<>();
        if (analysisFailed) {
            warnings.add(MessageCode.ANALYSIS_FAILED.with());
        }
        if (smallestTextMm < (Sizes.LEGIBLE_PT - ROUNDING_PT) * MM_PER_POINT) {
            warnings.add(MessageCode.PRINT_TOO_SMALL.with());
        }
        if (!Barcodes.allScan(codes, dots, profile)) {
            warnings.add(MessageCode.BARCODE_LOST.with());
        } else if (shrankUnreadBars) {
            warnings.add(MessageCode.BARCODE_UNCHECKED.with());
        }
        return warnings;
    }

    Fitting by(Step step) {
        return with(new Fitted(fitted.picture(), step));
    }

    Fitting with(Fitted other) {
        return new Fitting(other, smallestTextMm, codes, shrankUnreadBars, analysisFailed);
    }

    /** Stacks this fitting above the other, with a gap between them. */
    Fitting over(Fitting other, int gapRows) {
        Greymap upper = fitted.picture();
        Greymap lower = other.fitted.picture();
        Greymap both = new Greymap(upper.width(), upper.height() + gapRows + lower.height());
        both.paste(upper, upper.bounds(), 0, 0);
        both.paste(lower, lower.bounds(), 0, upper.height() + gapRows);
        return new Fitting(
                new Fitted(both, Collections.max(List.of(fitted.step(), other.fitted.step()))),
                Math.min(smallestTextMm, other.smallestTextMm),
                Stream.concat(codes.stream(), other.codes.stream()).toList(),
                shrankUnreadBars || other.shrankUnreadBars,
                analysisFailed || other.analysisFailed);
    }

    Fitting afterFailure() {
        return new Fitting(fitted, smallestTextMm, codes, shrankUnreadBars, true);
    }
}
