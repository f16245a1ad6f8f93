package rollcast.spool;

import java.util.List;
import java.util.OptionalInt;
import java.util.zip.CRC32;
import rollcast.language.Command;

/**
 * A position in a page, for resuming it. It is a checksum and not an index, since another profile or version can render
 * the page differently.
 */
public final class Bookmark {
    private Bookmark() {}

    public static long after(List<Command> sent) {
        CRC32 sum = new CRC32();
        sent.forEach(command -> sum.update(command.bytes()));
        return sum.getValue();
    }

    /** The index of the next command to send; empty if the bookmark does not match this page. */
    public static OptionalInt find(long bookmark, List<Command> page) {
        CRC32 sum = new CRC32();
        for (int next = 0; next < page.size(); next++) {
            if (sum.getValue() == bookmark) {
                return OptionalInt.of(next);
            }
            sum.update(page.get(next).bytes());
        }
        return OptionalInt.empty();
    }
}
