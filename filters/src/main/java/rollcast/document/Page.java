package rollcast.document;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import rollcast.picture.Greymap;

/** One page, upright. It can be drawn any number of times while its document is open. */
public interface Page {
    double widthMm();

    double heightMm();

    /** Draws a region so that it fills a picture of the given size. What lies off the page is white. */
    Greymap draw(Region region, int columns, int rows) throws DocumentException, IOException;

    /** Whether most of its text runs from right to left, if that is known. It is once a page of text has been drawn. */
    default Optional<Boolean> isRightToLeft() {
        return Optional.empty();
    }

    /** If this is the next part of a long page: the blank paper between the last part's ink and its own. */
    default OptionalDouble seamMm() {
        return OptionalDouble.empty();
    }

    default Page turned(Turn turn) {
        return turn == Turn.NONE ? this : new TurnedPage(this, turn);
    }
}
