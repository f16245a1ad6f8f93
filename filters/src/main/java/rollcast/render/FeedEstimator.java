package rollcast.render;

import static rollcast.profile.Profile.MM_PER_INCH;

import rollcast.escpos.Instruction;
import rollcast.escpos.RawCommand;
import rollcast.escpos.RawCommand.Role;
import rollcast.profile.Profile;

/** A fair guess at how far a till's commands move the paper, for pacing and for max-length. */
final class FeedEstimator {
    private static final double LINE_MM = 4.2;
    private static final double BARCODE_MM = 25;

    private static final int LETTER_DOTS = 12;
    private static final int LETTER_ROWS = 24;

    /** What ESC @ puts back. */
    private final class Modes {
        double unitRows = 1;
        int spacingRows = profile.rows(LINE_MM);
        int barcodeRows = profile.rows(BARCODE_MM);
        int widthTimes = 1;
        int heightTimes = 1;
        int gapDots;
    }

    private final Profile profile;
    private Modes modes;
    private int storedRows;
    private int lineDots;
    private int tallestRows;

    FeedEstimator(Profile profile) {
        this.profile = profile;
        modes = new Modes();
        storedRows = profile.rows(BARCODE_MM);
    }

    /** Takes the commands in their order. */
    int rows(RawCommand command) {
        follow(command);
        Instruction given = command.instruction();
        boolean prints = command.role() == Role.PRINTS;
        return switch (command.name()) {
            case Instruction.TEXT -> letter();
            case "ESC J" -> endLine(units(command.at(2)));
            case "ESC d" -> endLine(modes.spacingRows * command.at(2));
            case "GS v" -> endLine(given.word(4) * heightTimes(command.at(3)));
            case "DC2 V", "DC2 v" -> endLine(given.word(0));
            case "DC2 *" -> endLine(command.at(2));
            case "GS k" -> endLine(modes.barcodeRows);
            case "GS /" -> endLine(storedRows * heightTimes(command.at(2)));
            case "GS ( L", "GS 8 L" -> graphics(command);
            case "GS ( k", "FS p" -> prints ? endLine(profile.rows(BARCODE_MM)) : 0;
            case "GS V" -> profile.bladeRows() + units(Math.max(0, command.at(3)));
            default -> prints ? endLine(modes.spacingRows) : command.role() == Role.CUTS ? profile.bladeRows() : 0;
        };
    }

    private void follow(RawCommand command) {
        int n = command.at(2);
        switch (command.name()) {
            case "ESC @" -> modes = new Modes();
            case "GS P" -> modes.unitRows = command.at(3) == 0 ? 1 : (double) profile.rows(MM_PER_INCH) / command.at(3);
            case "ESC 2" -> modes.spacingRows = profile.rows(LINE_MM);
            case "ESC 3" -> modes.spacingRows = units(n);
            case "ESC SP" -> modes.gapDots = n;
            case "GS h" -> modes.barcodeRows = n;
            case "GS *" -> storedRows = 8 * command.at(3);
            case "ESC *" -> tallestRows = Math.max(tallestRows, LETTER_ROWS);
            case "GS !" -> size(1 + ((n >> 4) & 7), 1 + (n & 7));
            case "ESC !" -> size(1 + ((n >> 5) & 1), 1 + ((n >> 4) & 1));
            default -> {}
        }
    }

    private void size(int widthTimes, int heightTimes) {
        modes.widthTimes = widthTimes;
        modes.heightTimes = heightTimes;
    }

    private int letter() {
        int dots = (LETTER_DOTS + modes.gapDots) * modes.widthTimes;
        int wrapped = lineDots > 0 && lineDots + dots > profile.dots() ? endLine(modes.spacingRows) : 0;
        lineDots += dots;
        tallestRows = Math.max(tallestRows, LETTER_ROWS * modes.heightTimes);
        return wrapped;
    }

    /** A picture in the print buffer counts when it is sent, since only that command gives its height. */
    private int graphics(RawCommand command) {
        int data = (int) (command.bytes().length - command.instruction().dataBytes());
        int height = Math.max(0, command.at(data + 8) | (command.at(data + 9) << 8));
        return switch (command.at(data + 1)) {
            case 112, 113 -> height * (command.at(data + 4) == 2 ? 2 : 1);
            case 69, 85 -> endLine(profile.rows(BARCODE_MM));
            default -> 0;
        };
    }

    /** However small the feed, the paper moves by the height of what the line holds. */
    private int endLine(int feedRows) {
        int rows = Math.max(feedRows, tallestRows);
        lineDots = 0;
        tallestRows = 0;
        return rows;
    }

    private int units(int count) {
        return (int) Math.round(count * modes.unitRows);
    }

    private static int heightTimes(int mode) {
        return (mode & 2) == 0 ? 1 : 2;
    }
}
