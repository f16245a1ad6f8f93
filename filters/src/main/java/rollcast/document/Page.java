package rollcast.document;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import rollcast.message.Message;
import rollcast.picture.Greymap;

/** One page, upright. It can be drawn any number of times while its document is open. */
public interface Page {
    double widthMm();

    double heightMm();

    /** Draws a region so that it fills a picture of the given size. What lies off the page is white. */
    Greymap draw(Region region, int columns, int rows) throws DocumentException, IOException;

    /** Its glyphs in the order of drawing, where they are known. A PDF's are, once the page has been drawn. */
    default List<PlacedGlyph> glyphs() {
        return List.of();
    }

    /** The page's watermark, if that can be removed. Call it after drawing. */
    default Optional<Watermark> watermark() throws DocumentException {
        return Optional.empty();
    }

    /** What the paper will lack, in sentences for whoever printed the page. It is asked after drawing. */
    default List<String> warnings() {
        return Message.texts(warningMessages());
    }

    /** The warnings, as messages with their codes. */
    default List<Message> warningMessages() {
        return List.of();
    }

    /** Whether most of its letters run from right to left, if its glyphs are known. */
    default Optional<Boolean> isRightToLeft() {
        int balance = glyphs().stream()
                .mapToInt(glyph -> PlacedGlyph.rightwardness(glyph.text()))
                .sum();
        return balance == 0 ? Optional.empty() : Optional.of(balance < 0);
    }

    /** If this is the next part of a long page: the blank paper between the last part's ink and its own. */
    default OptionalDouble seamMm() {
        return OptionalDouble.empty();
    }

    /** A part of this page as a page of its own, {@code factor} times as large. */
    default Page enlarged(Region part, double factor) {
        return new EnlargedPage(this, part, factor);
    }

    default Page turned(Turn turn) {
        return turn == Turn.NONE ? this : new TurnedPage(this, turn);
    }
}
