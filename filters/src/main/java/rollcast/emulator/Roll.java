package rollcast.emulator;

import java.io.IOException;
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
    private final boolean hasCutter;
    private final Motor motor;
    private final Consumer<Receipt> tray;
    private final List<byte[]> rows;
    private int lastInkedRow = -1;
    private boolean hasNewInk;

    Roll(Profile profile, Motor motor, Consumer<Receipt> tray) {
        this.dots = profile.dots();
        this.bladeRows = profile.bladeRows();
        this.hasCutter = profile.dialect() == Profile.Dialect.ESCPOS
                && profile.cutter() != Profile.Cutter.NONE
                && profile.cutter() != Profile.Cutter.FORM_FEED;
        this.motor = motor;
        this.tray = tray;
        this.rows = new ArrayList<>(Collections.nCopies(bladeRows, BLANK));
    }

    /** Moves one row past the head. The row is empty if it has no ink. */
    void print(byte[] row) throws IOException {
        motor.awaitRow(row.length > 0);
        add(row);
        motor.moved();
    }

    void feed(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            print(BLANK);
        }
    }

    synchronized boolean hasInkBeforeBlade() {
        return lastInkedRow >= rows.size() - bladeRows;
    }

    void cut() throws IOException {
        motor.awaitOnline();
        synchronized (this) {
            part(rows.size() - bladeRows, Ending.CUT);
        }
    }

    boolean hasCutter() {
        return hasCutter;
    }

    /** Whether there is a tear bar, and something is printed that has all passed it. */
    synchronized boolean canTearOff() {
        return !hasCutter && lastInkedRow >= 0 && !hasInkBeforeBlade();
    }

    synchronized void tearOff() {
        if (canTearOff()) {
            part(rows.size() - bladeRows, Ending.TORN);
        }
    }

    /** Hands over the last rows as a label, after any printed paper that came before them. */
    void peel(int labelRows) throws IOException {
        motor.awaitOnline();
        synchronized (this) {
            int before = Math.max(0, rows.size() - labelRows);
            if (rows.subList(0, before).stream().anyMatch(row -> row.length > 0)) {
                part(before, Ending.TORN);
            } else {
                rows.subList(0, before).clear();
            }
            lastInkedRow = -1;
            part(rows.size(), Ending.LABEL);
            rows.addAll(Collections.nCopies(bladeRows, BLANK));
        }
    }

    /** Hands over what is printed and still on the roll. */
    synchronized void unload() {
        if (lastInkedRow >= 0) {
            part(rows.size(), Ending.UNCUT);
            rows.addAll(Collections.nCopies(bladeRows, BLANK));
        }
    }

    /** Shows what is on the roll, if any of its ink has not been shown. */
    synchronized void show(Consumer<Receipt> viewer) {
        if (hasNewInk) {
            viewer.accept(new Receipt(picture(rows.size()), Ending.UNCUT));
            hasNewInk = false;
        }
    }

    private synchronized void add(byte[] row) {
        if (rows.size() - bladeRows == LONGEST_PIECE_ROWS) {
            part(LONGEST_PIECE_ROWS, Ending.UNCUT);
        }
        if (row.length > 0) {
            lastInkedRow = rows.size();
            hasNewInk = true;
        }
        rows.add(row);
    }

    private Bitmap picture(int length) {
        Bitmap paper = new Bitmap(dots, length);
        for (int y = 0; y < length; y++) {
            paper.setRow(y, rows.get(y));
        }
        return paper;
    }

    private void part(int length, Ending ending) {
        if (length == 0) {
            return;
        }
        Bitmap paper = picture(length);
        rows.subList(0, length).clear();
        lastInkedRow = Math.max(-1, lastInkedRow - length);
        hasNewInk = lastInkedRow >= 0;
        tray.accept(new Receipt(paper, ending));
    }
}
