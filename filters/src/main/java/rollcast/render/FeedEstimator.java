package rollcast.render;

import static rollcast.profile.Profile.MM_PER_INCH;

import java.util.Set;
import rollcast.escpos.Instruction;
import rollcast.escpos.Op;
import rollcast.escpos.RawCommand;
import rollcast.escpos.RawCommand.Role;
import rollcast.profile.Profile;

/** Estimates how far a till's commands move the paper, for pacing and for max-length. */
final class FeedEstimator {
    private static final double LINE_MM = 4.2;

    /** The smallest line spacing to assume. Printers differ, and a feed to the tear bar must not be too short. */
    private static final double MIN_LINE_MM = 3.75;

    private static final double BARCODE_MM = 25;

    private static final int LETTER_DOTS = 12;
    private static final int SMALL_LETTER_DOTS = 9;
    private static final int LETTER_ROWS = 24;
    private static final int MAX_PAGE_ROWS = 2400;

    private static final Set<Op> PAGE_ENDS = Set.of(Op.FORM_FEED, Op.STANDARD_MODE, Op.RESET);

    /** The modes that ESC @ resets. */
    private final class FeedModes {
        double unitRows = usualUnitRows();
        int spacingRows = profile.rows(LINE_MM);
        int barcodeRows = profile.rows(BARCODE_MM);
        int widthTimes = 1;
        int heightTimes = 1;
        int gapDots;
        boolean isSmall;
        int pageRows;
    }

    private final Profile profile;
    private FeedModes modes;
    private int storedRows;
    private int lineDots;
    private int tallestRows;
    private boolean inPageMode;
    private boolean isLineInked;
    private int blankRows;
    private boolean isCut;

    FeedEstimator(Profile profile) {
        this.profile = profile;
        modes = new FeedModes();
        storedRows = profile.rows(BARCODE_MM);
    }

    /** The rows by which the command moves the paper. Call it for each command in order. */
    int rows(RawCommand command) {
        follow(command);
        boolean endsPage = inPageMode && (command.op() == Op.FORM_FEED || command.op() == Op.PRINT_PAGE);
        int moved = moved(command);
        int rows = endsPage ? Math.max(moved, modes.pageRows) : inPageMode && modes.pageRows > 0 ? 0 : moved;
        inPageMode = command.op() == Op.PAGE_MODE || (inPageMode && !PAGE_ENDS.contains(command.op()));
        isLineInked |= command.inks();
        if (command.role() == Role.CUTS) {
            noteCut();
        } else if (isLineInked) {
            int inkedRows = command.op() == Op.FEED_LINES ? modes.spacingRows * modes.heightTimes : rows;
            blankRows = Math.max(0, rows - inkedRows);
            isCut = false;
            isLineInked = command.role() != Role.PRINTS;
        } else {
            blankRows += rows;
        }
        return rows;
    }

    /** The minimum number of rows that the paper has moved since the last ink. */
    int blankRows() {
        return (int) (blankRows * MIN_LINE_MM / LINE_MM);
    }

    /** Whether no ink has followed the last cut. */
    boolean isCut() {
        return isCut;
    }

    void noteCut() {
        isCut = true;
        isLineInked = false;
        blankRows = 0;
    }

    /** The distance from one letter to the next. */
    int letterDots() {
        return ((modes.isSmall ? SMALL_LETTER_DOTS : LETTER_DOTS) + modes.gapDots) * modes.widthTimes;
    }

    private int moved(RawCommand command) {
        Instruction given = command.instruction();
        boolean prints = command.role() == Role.PRINTS;
        return switch (command.op()) {
            case TEXT -> letter();
            case FEED_UNITS -> endLine(units(command.at(2)));
            case FEED_LINES -> endLine(modes.spacingRows * command.at(2));
            case RASTER -> endLine(given.word(4) * heightTimes(command.at(3)));
            case FULL_ROWS, FULL_ROWS_LSB -> endLine(given.word(0));
            case ROWS -> endLine(command.at(2));
            case BARCODE -> endLine(modes.barcodeRows);
            case PRINT_DOWNLOADED -> endLine(storedRows * heightTimes(command.at(2)));
            case GRAPHICS, LARGE_GRAPHICS -> graphics(command);
            case SYMBOL, PRINT_STORED -> prints ? endLine(profile.rows(BARCODE_MM)) : 0;
            case CUT -> profile.bladeRows() + units(Math.max(0, command.at(3)));
            default -> prints ? endLine(modes.spacingRows) : command.role() == Role.CUTS ? profile.bladeRows() : 0;
        };
    }

    private void follow(RawCommand command) {
        int n = command.at(2);
        switch (command.op()) {
            case RESET -> modes = new FeedModes();
            case MOTION_UNITS ->
                modes.unitRows =
                        command.at(3) == 0 ? usualUnitRows() : (double) profile.rows(MM_PER_INCH) / command.at(3);
            case DEFAULT_LINE_SPACING -> modes.spacingRows = profile.rows(LINE_MM);
            case LINE_SPACING -> modes.spacingRows = units(n);
            case SPACE_BETWEEN -> modes.gapDots = n;
            case BAR_HEIGHT -> modes.barcodeRows = n;
            case DOWNLOAD_IMAGE -> storedRows = 8 * command.at(3);
            case STRIPE -> tallestRows = Math.max(tallestRows, LETTER_ROWS);
            case SIZE -> size(1 + ((n >> 4) & 7), 1 + (n & 7));
            case PRINT_MODE -> {
                size(1 + ((n >> 5) & 1), 1 + ((n >> 4) & 1));
                modes.isSmall = (n & 1) == 1;
            }
            case FONT -> modes.isSmall = n % 48 != 0;
            case PAGE_AREA -> modes.pageRows = Math.min(MAX_PAGE_ROWS, units(command.wordAt(4) + command.wordAt(8)));
            default -> {}
        }
    }

    private void size(int widthTimes, int heightTimes) {
        modes.widthTimes = widthTimes;
        modes.heightTimes = heightTimes;
    }

    private int letter() {
        int dots = letterDots();
        int wrapped = lineDots > 0 && lineDots + dots > profile.dots() ? endLine(modes.spacingRows) : 0;
        lineDots += dots;
        tallestRows = Math.max(tallestRows, LETTER_ROWS * modes.heightTimes);
        return wrapped;
    }

    /**
     * The rows of a graphics command. A buffered picture counts when it is sent, since only that command gives its
     * height.
     */
    private int graphics(RawCommand command) {
        int data = command.dataOffset();
        int height = command.wordAt(data + 8);
        return switch (command.at(data + 1)) {
            case 112, 113 -> height * (command.at(data + 4) == 2 ? 2 : 1);
            case 69, 85 -> endLine(profile.rows(BARCODE_MM));
            default -> 0;
        };
    }

    /** Ends a line. However small the feed, the paper moves by the height of the line's content. */
    private int endLine(int feedRows) {
        int rows = Math.max(feedRows, tallestRows);
        lineDots = 0;
        tallestRows = 0;
        return rows;
    }

    private double usualUnitRows() {
        return 1.0 / Math.max(1, profile.feedUnitsPerRow());
    }

    private int units(int count) {
        return (int) Math.round(count * modes.unitRows);
    }

    private static int heightTimes(int mode) {
        return (mode & 2) == 0 ? 1 : 2;
    }
}
