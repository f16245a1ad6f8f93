package rollcast.emulator;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rollcast.profile.Profile;

/** Dots that wait in a printer's memory for the command that prints them: a label's form. */
final class Canvas {
    private final int dots;
    private final CommandLog log;
    private final List<byte[]> rows = new ArrayList<>();

    Canvas(Profile profile, CommandLog log) {
        this.dots = profile.dots();
        this.log = log;
    }

    int height() {
        return rows.size();
    }

    void clear() {
        rows.clear();
    }

    /** Makes it at least this tall. */
    void extend(int height) {
        while (rows.size() < height) {
            rows.add(new byte[dots / 8]);
        }
    }

    void ink(int x, int y) {
        extend(y + 1);
        if (x < dots) {
            rows.get(y)[x / 8] |= (byte) (0x80 >> (x % 8));
        } else {
            log.inkPastHead();
        }
    }

    /** The leftmost dot is the top bit, and 1 is ink. */
    void draw(int left, int y, byte[] row) {
        extend(y + 1);
        for (int x = 0; x < row.length * 8; x++) {
            if (Dots.isSet(row, x)) {
                ink(left + x, y);
            }
        }
    }

    /** Moves exactly this many rows. */
    void print(Roll roll, int height) throws IOException {
        for (byte[] row : rows.subList(0, Math.min(height, rows.size()))) {
            roll.print(Arrays.copyOf(row, Dots.inkedBytes(row)));
        }
        roll.feed(height - rows.size());
    }
}
