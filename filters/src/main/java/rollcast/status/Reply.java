package rollcast.status;

import java.util.Set;

/** One thing that a printer says. What it tells of the printer's state is in {@link ReplyReader#status}. */
public sealed interface Reply {
    /** A status report that the printer sends by itself. */
    record Report() implements Reply {}

    /** The answer to a query. It does not say to which. */
    record Answer() implements Reply {}

    /**
     * The answer to a counted marker, or a byte of noise that looks like one.
     *
     * @param paper what it says of the paper, if nothing else on this link has told
     * @param doubtsPaper whether it hints that the paper has ended
     */
    record Counted(Set<Condition> paper, boolean doubtsPaper) implements Reply {}

    /** The answer to a numbered marker. */
    record Numbered(int number) implements Reply {}

    /** A byte that fits no reply. */
    record Noise() implements Reply {}
}
