package rollcast.emulator;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import rollcast.document.DotFont;
import rollcast.escpos.Instruction;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;

/** The line that an ESC/POS printer is composing, and the area across the paper in which everything is placed. */
final class Line {
    /** How far marks may stand above the cell of their letter. */
    static final int MARK_ROWS = 8;

    private static final int TALLEST_ROWS = 8 * (DotFont.ROWS + MARK_ROWS);
    private static final double SPACING_MM = 3.75;

    /** Epson's limit for one command. */
    private static final double LONGEST_FEED_MM = 1016;

    private final Profile profile;
    private final Roll roll;
    private final CommandLog log;

    /** Everything stands on its last row. */
    private @Nullable Bitmap ink;

    /** The settings of page mode are kept in standard mode too. */
    private PageBuffer page;

    private boolean inPageMode;
    private int height;
    private int position;
    private int end;
    private int margin;
    private int width;
    /** How many halves of the spare room go to the left. */
    private int alignment;

    private boolean upsideDown;
    private int spacingRows;
    private int unitsPerInchAcross;
    private int unitsPerInchAlong;

    Line(Profile profile, Roll roll, CommandLog log) {
        this.profile = profile;
        this.roll = roll;
        this.log = log;
        this.width = profile.dots();
        this.page = new PageBuffer(profile.dots());
        this.spacingRows = profile.rows(SPACING_MM);
        this.unitsPerInchAlong = profile.feedUnitsPerInch();
    }

    /** Returns whether the command is one of layout. Those that place a whole line count only at its start. */
    boolean set(Instruction command) {
        switch (command.op()) {
            case DEFAULT_LINE_SPACING -> spacingRows = profile.rows(SPACING_MM);
            case LINE_SPACING -> spacingRows = rows(command.argument(0));
            case MOTION_UNITS -> {
                unitsPerInchAcross = command.argument(0);
                unitsPerInchAlong = command.argument(1) == 0 ? profile.feedUnitsPerInch() : command.argument(1);
            }
            case ALIGN -> alignment = end > 0 || command.argument(0) % 48 > 2 ? alignment : command.argument(0) % 48;
            case UPSIDE_DOWN -> upsideDown = end > 0 ? upsideDown : command.argument(0) % 2 == 1;
            case LEFT_MARGIN -> margin = end > 0 ? margin : Math.min(dots(command.word(0)), profile.dots() - 1);
            case PRINT_WIDTH -> width = end > 0 ? width : dots(command.word(0));
            case MOVE_TO -> moveTo(dots(command.word(0)));
            case MOVE_BY -> moveTo(position + dots((short) command.word(0)));
            default -> {
                return false;
            }
        }
        return true;
    }

    /** Runs a command of page mode, and returns whether it is one. In standard mode, most of those do nothing. */
    boolean page(Instruction command) throws IOException {
        switch (command.op()) {
            case PAGE_MODE -> {
                finish();
                inPageMode = true;
            }
            case PAGE_AREA -> {
                page.setArea(
                        dots(command.word(0)), rows(command.word(2)), dots(command.word(4)), rows(command.word(6)));
                position = inPageMode ? 0 : position;
            }
            case PAGE_DIRECTION -> {
                page.turn(command.argument(0) & 3);
                position = inPageMode ? 0 : position;
            }
            case MOVE_DOWN_TO -> page.moveTo(inPageMode ? rows(command.word(0)) : 0);
            case MOVE_DOWN_BY -> page.moveTo(inPageMode ? page.baseline() + rows((short) command.word(0)) : 0);
            case CLEAR_AREA -> page.clearArea();
            case PRINT_PAGE -> printPage();
            case STANDARD_MODE -> leavePageMode();
            case FORM_FEED -> {
                boolean endsPage = inPageMode;
                printPage();
                leavePageMode();
                return endsPage;
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    boolean isInPageMode() {
        return inPageMode;
    }

    private void printPage() throws IOException {
        if (inPageMode) {
            Bitmap picture = page.picture();
            for (int y = 0; y < picture.height(); y++) {
                printInk(picture.row(y));
            }
        }
    }

    private void leavePageMode() {
        if (inPageMode) {
            inPageMode = false;
            page = new PageBuffer(profile.dots());
            clear();
        }
    }

    int dots(int units) {
        return unitsPerInchAcross == 0 ? units : units * profile.dpiAcross() / unitsPerInchAcross;
    }

    int rows(int units) {
        int rows = unitsPerInchAlong == 0 ? units : units * profile.dpiAlong() / unitsPerInchAlong;
        return Math.min(rows, profile.rows(LONGEST_FEED_MM));
    }

    int areaDots() {
        return inPageMode ? page.lineDots() : Math.min(width, profile.dots() - margin);
    }

    int position() {
        return position;
    }

    boolean isEmpty() {
        return height == 0;
    }

    /** A place outside the area is ignored. */
    void moveTo(int dot) {
        if (dot >= 0 && dot <= areaDots()) {
            position = dot;
            end = Math.max(end, dot);
        }
    }

    /** Starts a new line first if a character of this width does not fit. */
    void makeRoom(int dots) throws IOException {
        if (position > 0 && position + dots > areaDots()) {
            feedLines(1);
        }
    }

    void add(Bitmap piece) {
        if (inPageMode) {
            if (!page.put(piece, position)) {
                log.notDrawn("what lies outside its area in page mode");
            }
            position = Math.min(areaDots(), position + piece.width());
            return;
        }
        Bitmap line = ink == null ? new Bitmap(profile.dots(), TALLEST_ROWS) : ink;
        Dots.copy(piece, line, position, TALLEST_ROWS - piece.height());
        ink = line;
        height = Math.max(height, piece.height());
        position = Math.min(profile.dots(), position + piece.width());
        end = Math.max(end, position);
    }

    void feedLines(int count) throws IOException {
        feed(Math.min(spacingRows * count, profile.rows(LONGEST_FEED_MM)));
    }

    /** Prints the line. The paper moves by at least the line's own height. */
    void feed(int rows) throws IOException {
        if (inPageMode) {
            page.feed(rows);
            clear();
            return;
        }
        if (ink != null) {
            printBlock(ink.rows(TALLEST_ROWS - height, TALLEST_ROWS), end);
        }
        roll.feed(rows - height);
        clear();
    }

    /** Prints what waits, so that a picture or a cut comes below it. */
    void finish() throws IOException {
        if (!inPageMode) {
            feedLines(isEmpty() ? 0 : 1);
        }
    }

    private void clear() {
        ink = null;
        height = 0;
        position = 0;
        end = 0;
    }

    /** Prints a line of text or a code, aligned and turned as the modes say. */
    void printBlock(Bitmap block, int blockDots) throws IOException {
        if (inPageMode) {
            add(block);
            return;
        }
        int left = left(blockDots);
        int mirror = 2 * margin + Math.max(areaDots(), blockDots) - 1;
        for (int y = 0; y < block.height(); y++) {
            int from = upsideDown ? block.height() - 1 - y : y;
            Bitmap row = Dots.of(profile.dots(), 1, (dot, unused) -> {
                int x = (upsideDown ? mirror - dot : dot) - left;
                return x >= 0 && x < blockDots && block.isInk(x, from);
            });
            printInk(row.row(0));
        }
    }

    /** Prints one row of a picture, aligned and enlarged. */
    void printRow(byte[] row, int rowDots, int across, int along) throws IOException {
        int left = left(rowDots * across);
        int inkedDots = Dots.inkedDots(row);
        if (left + inkedDots * across > profile.dots()) {
            log.inkPastHead();
        }
        int shown = Math.min(margin + areaDots(), left + inkedDots * across);
        byte[] placed = left == 0 && across == 1 && areaDots() == profile.dots()
                ? row
                : Dots.of(shown, 1, (x, unused) -> x >= left && Dots.isSet(row, (x - left) / across))
                        .row(0);
        for (int i = 0; i < along; i++) {
            printInk(placed);
        }
    }

    private int left(int dots) {
        return margin + Math.max(0, areaDots() - dots) * alignment / 2;
    }

    private void printInk(byte[] row) throws IOException {
        roll.print(Arrays.copyOf(row, Math.min(Dots.inkedBytes(row), profile.dots() / 8)));
    }
}
