package rollcast.device;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.language.Printout;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;

/**
 * What a client of the simulated shop sends.
 *
 * @param rows of each page; for a till's text, its lines
 * @param wide whether its rows fill the head
 * @param pulses whether a till's ticket opens the drawer
 */
record Order(Kind kind, int pages, int rows, boolean wide, boolean pulses) {
    enum Kind {
        PICTURE,
        TILL_TEXT,
        /** One command, however large. */
        TILL_PICTURE
    }

    static Order picture(int rows) {
        return new Order(Kind.PICTURE, 1, rows, true, false);
    }

    static Order text(int lines) {
        return new Order(Kind.TILL_TEXT, 1, lines, false, false);
    }

    static Order tillsPicture(int rows) {
        return new Order(Kind.TILL_PICTURE, 1, rows, true, false);
    }

    Order pulsing() {
        return new Order(kind, pages, rows, wide, true);
    }

    boolean isRaw() {
        return kind != Kind.PICTURE;
    }

    byte[] document(int job, Profile profile) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(new byte[] {0x1B, '@', 0x1B, 't', SimulatedPrinter.CODE_PAGE});
        Bitmap dots = dots(job, 0, profile);
        int rowBytes = dots.inkedBytes(0);
        if (kind == Kind.TILL_PICTURE) {
            out.writeBytes(new byte[] {0x1D, 'v', '0', 0, (byte) rowBytes, 0, (byte) rows, (byte) (rows >> 8)});
        }
        for (int y = 0; y < rows && isRaw(); y++) {
            out.write(dots.row(y), 0, rowBytes);
            out.writeBytes(kind == Kind.TILL_TEXT ? new byte[] {'\n'} : new byte[0]);
        }
        out.writeBytes(profile.cutter() == Profile.Cutter.NONE ? new byte[] {'\n'} : new byte[] {0x1D, 'V', 66, 0});
        out.writeBytes(pulses ? pulse(job).bytes() : new byte[0]);
        return out.toByteArray();
    }

    /** In the place of layout and halftone, which take far longer than all that is simulated. */
    Printout printout(int job, Profile profile, Settings settings) {
        Language language = Language.of(profile, settings);
        List<List<Command>> all = new ArrayList<>();
        for (int page = 0; page < pages; page++) {
            all.add(new ArrayList<>(language.picture(dots(job, page, profile))));
        }
        all.get(pages - 1).addAll(language.cut());
        PrintSettings.Drawer drawer = settings.get(PrintSettings.DRAWER);
        if (drawer == PrintSettings.Drawer.BEFORE) {
            all.get(0).add(0, pulse(job));
        } else if (drawer == PrintSettings.Drawer.AFTER) {
            all.get(pages - 1).add(pulse(job));
        }
        return new Printout(language.setup(), all, "as-is");
    }

    /** Its two times spell the job. */
    private static Command pulse(int job) {
        return new Command(
                Command.Kind.DRAWER,
                new byte[] {0x1B, 'p', 0, (byte) (0x40 | job >> 6), (byte) (0x40 | (job & 0x3F))},
                0);
    }

    private Bitmap dots(int job, int page, Profile profile) {
        Bitmap dots = new Bitmap(profile.dots(), rows);
        for (int y = 0; y < rows; y++) {
            byte[] row = Arrays.copyOf(Tape.row(job, page, y, rows), wide ? profile.dots() / 8 : Tape.ROW_BYTES);
            Arrays.fill(row, Tape.ROW_BYTES, row.length, (byte) 0xF0);
            dots.setRow(y, row);
        }
        return dots;
    }
}
