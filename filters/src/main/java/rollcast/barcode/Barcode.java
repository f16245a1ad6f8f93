package rollcast.barcode;

import java.util.Optional;
import rollcast.document.Region;
import rollcast.picture.Greymap;
import rollcast.profile.Profile;

/** A code that was found on a page and read. */
public interface Barcode {
    /** Holds all of its bars or modules, and no other ink. */
    Region region();

    /** The narrower side of a module on the page. */
    double moduleMm();

    /**
     * Draws its own modules on whole dots, with a quiet zone, as near as possible to {@code scale} times its size on
     * the page and at most {@code dots} wide. Empty if no such picture reads the same.
     */
    Optional<Greymap> draw(double scale, int dots, Profile profile);
}
