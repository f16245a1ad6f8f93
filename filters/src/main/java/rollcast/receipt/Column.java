package rollcast.receipt;

import java.util.List;

/** Text, and the area that it flows down. */
public record Column(Area area, List<Span> spans, Wrap wrap) {
    public enum Wrap {
        /** At words, and as a typewriter would: Arabic and Hebrew keep a column to a letter, and lines their pitch. */
        PLAIN,
        WORDS,
        /** At the edge, as a printer does. Spaces are kept. */
        LETTERS,
        /** Only the first line prints. */
        NONE
    }
}
