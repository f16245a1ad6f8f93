package rollcast.layout;

import java.util.List;
import java.util.Optional;
import rollcast.barcode.Barcode;
import rollcast.document.Region;
import rollcast.picture.Box;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;

/** Puts barcodes, drawn anew on whole dots, where they stand in a scaled page. */
final class Overprint {
    private Overprint() {}

    /** False if other ink was in the way of a code. Such a code, like one that cannot be redrawn, is left as it was. */
    static boolean redraw(
            Greymap picture, Grid grid, Region shown, List<Barcode> barcodes, double scale, Profile profile) {
        boolean all = true;
        for (Barcode barcode : barcodes) {
            Optional<Box> old = grid.box(barcode.region(), shown).within(picture.bounds());
            Optional<Greymap> drawn = barcode.draw(scale, picture.width(), profile);
            all &= old.isEmpty() || drawn.isEmpty() || replace(picture, old.get(), drawn.get());
        }
        return all;
    }

    private static boolean replace(Greymap picture, Box old, Greymap code) {
        Box bars = code.inkBox().orElse(code.bounds());
        Greymap before = picture.part(old);
        picture.fill(old, Greymap.WHITE);
        int centred = old.left() + (old.width() - code.width()) / 2;
        int top = old.top() + (old.height() - code.height()) / 2;
        for (int left : new int[] {centred, old.left(), old.right() - code.width()}) {
            Box place = new Box(
                    Math.max(0, Math.min(left, picture.width() - code.width())), top, code.width(), code.height());
            Optional<Box> shown = place.within(picture.bounds());
            boolean whole = picture.bounds().contains(bars.moved(place.left(), place.top()));
            if (whole && shown.isPresent() && picture.part(shown.get()).inkBox().isEmpty()) {
                picture.paste(code, bars, place.left() + bars.left(), place.top() + bars.top());
                return true;
            }
        }
        picture.paste(before, before.bounds(), old.left(), old.top());
        return false;
    }
}
