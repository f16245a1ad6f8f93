package rollcast.layout.paint;

import java.util.List;
import java.util.Optional;
import rollcast.barcode.Barcode;
import rollcast.barcode.Barcodes;
import rollcast.document.Resampler;
import rollcast.picture.Bitmap;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;

/** Redraws barcodes on whole dots, in their places in a scaled page. */
final class BarcodePlacement {
    private static final double SMALLER_SHARE = 0.8;

    /** The narrowest module. Finer ones may scan from the dots, but not from the paper, where heat spreads each dot. */
    private static final double MIN_MODULE_DOTS = 1.75;

    private static final int QUIET_DOTS = 24;

    private BarcodePlacement() {}

    /** Draws the barcode on square dots. */
    static Optional<Greymap> draw(Barcode code, double scale, int dots, Profile profile) {
        return code.draw(scale, dots, profile)
                .map(drawn -> profile.dpiAlong() == profile.dpiAcross()
                        ? drawn
                        : Resampler.scaled(
                                drawn,
                                drawn.width(),
                                Math.max(1, drawn.height() * profile.dpiAcross() / profile.dpiAlong())));
    }

    /**
     * Redraws a barcode in a picture of square dots. Without room it keeps its own pixels; returns false if those may
     * not scan.
     */
    static boolean redraw(Greymap picture, Box old, Barcode code, double scale, Profile profile) {
        // The nearest size may be too large for its place, where one a little smaller is not.
        for (double share : new double[] {1, SMALLER_SHARE}) {
            if (draw(code, share * scale, picture.width(), profile)
                    .filter(drawn -> replace(picture, old, drawn))
                    .isPresent()) {
                return true;
            }
        }
        sharpen(picture, old);
        return code.moduleMm() * scale >= MIN_MODULE_DOTS * profile.dotMm() && scans(picture, old, code, profile);
    }

    private static boolean scans(Greymap picture, Box place, Barcode code, Profile profile) {
        Box around =
                place.grown(QUIET_DOTS, QUIET_DOTS).within(picture.bounds()).orElse(picture.bounds());
        Bitmap dots = new Bitmap(around.width(), around.height());
        for (int y = 0; y < around.height(); y++) {
            for (int x = 0; x < around.width(); x++) {
                if (picture.tone(around.left() + x, around.top() + y) <= Greymap.WHITE / 2) {
                    dots.ink(x, y);
                }
            }
        }
        return Barcodes.allScan(List.of(code), dots, profile);
    }

    /**
     * Thresholds a barcode's own pixels halfway between its ink and its paper, so that the halftone cannot spoil them.
     */
    static void sharpen(Greymap picture, Box place) {
        place.within(picture.bounds()).ifPresent(box -> {
            int darkest = Greymap.WHITE;
            int lightest = 0;
            for (int x = box.left(); x < box.right(); x++) {
                darkest = Math.min(darkest, picture.tone(x, box.top() + box.height() / 2));
                lightest = Math.max(lightest, picture.tone(x, box.top() + box.height() / 2));
            }
            for (int y = box.top(); y < box.bottom(); y++) {
                darkest = Math.min(darkest, picture.tone(box.left() + box.width() / 2, y));
                lightest = Math.max(lightest, picture.tone(box.left() + box.width() / 2, y));
            }
            for (int y = box.top(); y < box.bottom(); y++) {
                for (int x = box.left(); x < box.right(); x++) {
                    picture.set(x, y, 2 * picture.tone(x, y) < darkest + lightest ? 0 : Greymap.WHITE);
                }
            }
        });
    }

    /** Puts the barcode in that place. Returns false if other ink is in the way. */
    static boolean replace(Greymap picture, Box place, Greymap code) {
        Box old = place.within(picture.bounds()).orElse(null);
        if (old == null) {
            return false;
        }
        Box bars = code.inkBox().orElse(code.bounds());
        Greymap before = picture.part(old);
        picture.fill(old, Greymap.WHITE);
        int centred = old.left() + (old.width() - code.width()) / 2;
        int top = old.top() + (old.height() - code.height()) / 2;
        for (int left : new int[] {centred, old.left(), old.right() - code.width()}) {
            Box room = new Box(
                    Math.max(0, Math.min(left, picture.width() - code.width())), top, code.width(), code.height());
            Optional<Box> shown = room.within(picture.bounds());
            boolean whole = picture.bounds().contains(bars.moved(room.left(), room.top()));
            if (whole && shown.isPresent() && picture.part(shown.get()).inkBox().isEmpty()) {
                picture.paste(code, bars, room.left() + bars.left(), room.top() + bars.top());
                return true;
            }
        }
        picture.paste(before, before.bounds(), old.left(), old.top());
        return false;
    }
}
