package rollcast.render;

import rollcast.document.Page;
import rollcast.document.PicturePage;
import rollcast.document.Turn;
import rollcast.profile.Profile;
import rollcast.setting.PrintSettings;
import rollcast.setting.PrintSettings.Fit;
import rollcast.setting.PrintSettings.Orientation;
import rollcast.setting.Settings;

/** Prepares a page for layout: turns it as the job asks, and gives a picture its size. */
final class Placement {
    /** The largest enlargement. With more, an icon looks like a pile of blocks. */
    private static final int MAX_DOTS_PER_PIXEL = 2;

    /** A wide picture is left wider than the head, so that layout drops its margins before it shrinks the rest. */
    private static final int MAX_HEADS_WIDE = 3;

    /** A picture that says 200 or 203 dpi is meant for a head with 8 dots to the millimetre. */
    private static final double DENSITY_SLACK = 0.02;

    private Placement() {}

    static Page place(Page page, Profile profile, Settings settings) {
        Page turned = page.turned(turn(page, settings.get(PrintSettings.ORIENTATION)));
        return turned instanceof PicturePage picture
                ? sized(picture, profile, settings.get(PrintSettings.FIT))
                : turned;
    }

    /** Landscape is a quarter turn anticlockwise (RFC 8011, 5.2.10). */
    private static Turn turn(Page page, Orientation orientation) {
        boolean turnedByClient = !(page instanceof PicturePage) && page.widthMm() >= page.heightMm();
        return switch (orientation) {
            case AUTO, PORTRAIT -> Turn.NONE;
            case LANDSCAPE -> turnedByClient ? Turn.NONE : Turn.ANTICLOCKWISE;
            case REVERSE_LANDSCAPE -> turnedByClient ? Turn.NONE : Turn.CLOCKWISE;
            case REVERSE_PORTRAIT -> Turn.HALF;
        };
    }

    private static PicturePage sized(PicturePage picture, Profile profile, Fit fit) {
        double dotMm = profile.dotMm();
        int across = picture.pixelsAcross();
        PicturePage dotForDot = picture.sized(dotMm, profile.mm(1));
        if (across == profile.dots() && !(fit == Fit.ACTUAL && picture.hasTrueSize())) {
            return dotForDot;
        }
        if (picture.hasTrueSize()) {
            boolean madeForHead =
                    isNear(picture.widthMm(), dotForDot.widthMm()) && isNear(picture.heightMm(), dotForDot.heightMm());
            return madeForHead ? dotForDot : picture;
        }
        if (fit == Fit.ACTUAL || (across < profile.dots() && picture.isBlackAndWhite())) {
            return dotForDot;
        }
        int dots = across < profile.dots()
                ? Math.min(profile.dots(), MAX_DOTS_PER_PIXEL * across)
                : Math.min(across, MAX_HEADS_WIDE * profile.dots());
        double pixelMm = dotMm * dots / across;
        return picture.sized(pixelMm, pixelMm);
    }

    private static boolean isNear(double lengthMm, double otherMm) {
        return Math.abs(lengthMm / otherMm - 1) < DENSITY_SLACK;
    }
}
