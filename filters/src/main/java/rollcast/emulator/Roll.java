package rollcast.emulator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import rollcast.emulator.Receipt.Ending;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;

/** The paper that has passed the head and is still on the roll. Its last rows lie between the head and the blade. */
final class Roll {
    /** About 16 m. It bounds the memory of a printer that is never told to cut. */
    static final int LONGEST_PIECE_ROWS = 1 << 17;

    private static final byte[] BLANK = {};

    private final int dots;
    private final int bladeRows;
    private final Consumer<Receipt> tray;
    private final List<byte[]> rows;
    private int lastInkedRow = -1;
    private long rowsMoved;

    Roll(Profile profile, Consumer<Receipt> tray) {
        this.dots = profile.dots();
        this.bladeRows = profile.bladeRows();
        this.tray = tray;
        this.rows = new ArrayList<>(Collections.nCopies(bladeRows, BLANK));
    }

    /** Moves one row past the head. The row is empty if it has no ink. */
    void print(byte[] row) {
        if (rows.size() - bladeRows == LONGEST_PIECE_ROWS) {
            part(LONGEST_PIECE_ROWS, Ending.UNCUT);
        }
        if (row.length > 0) {
            lastInkedRow = rows.size();
        }
        rows.add(row);
        rowsMoved++;
    }

    void feed(int count) {
        for (int i = 0; i < count; i++) {
            print(BLANK);
        }
    }

    long rowsMoved() {
        return rowsMoved;
    }

    boolean hasInkBeforeBlade() {
        return lastInkedRow >= rows.size() - bladeRows;
    }

    void cut() {
        part(rows.size() - bladeRows, Ending.CUT);
    }

    /** Whether something is printed, and all of it has passed the blade or the tear bar. */
    boolean showsWholeReceipt() {
        return lastInkedRow >= 0 && !hasInkBeforeBlade();
    }

    void tear() {
        part(rows.size() - bladeRows, Ending.TORN);
    }

    /** Hands over what is printed and still on the roll. */
    void unload() {
        if (lastInkedRow >= 0) {
            part(rows.size(), Ending.UNCUT);
        }
    }

    private void part(int length, Ending ending) {
        if (length == 0) {
            return;
        }
        Bitmap paper = new Bitmap(dots, length);
        for (int y = 0; y < length; y++) {
            paper.setRow(y, rows.get(y));
        }
        rows.subList(0, length).clear();
        lastInkedRow = Math.max(-1, lastInkedRow - length);
        tray.accept(new Receipt(paper, ending));
    }
}
