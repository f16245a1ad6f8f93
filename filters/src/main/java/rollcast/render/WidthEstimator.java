package rollcast.render;

import java.util.List;
import java.util.stream.IntStream;
import rollcast.escpos.RawCommand;
import rollcast.escpos.RawCommand.Role;
import rollcast.escpos.RawPicture;

/** Finds out from a till's commands whether it writes for a wider head than the printer's. */
final class WidthEstimator {
    /** The head widths that tills are set up for. A line past the widest is most often a library's extra column. */
    private static final List<Integer> USUAL_DOTS = List.of(432, 512, 576);

    private static final int MAX_DOTS = 2040;

    /** Lines of 40 to 53 columns are laid out for wide paper. A longer one is meant to wrap. */
    private static final int MIN_PADDED_DOTS = 480;

    private static final int MAX_PADDED_DOTS = 640;

    /** This many spaces before a word, or repeats of one character, show that a line is laid out in columns. */
    private static final int PADDING_SPACES = 3;

    private static final int RULE_SIGNS = 8;

    /** The share of a QR code's modules that carry data, by level. */
    private static final double[] QR_DATA_SHARE = {0.74, 0.58, 0.42, 0.32};

    private static final int QR = 49;

    /** The default tab stops: every eighth letter of the usual font. */
    private static final List<Integer> DEFAULT_TAB_DOTS =
            IntStream.rangeClosed(1, 32).mapToObj(tab -> 96 * tab).toList();

    /** The modes that ESC @ resets. */
    private static final class WidthModes {
        int marginDots;
        List<Integer> tabDots = DEFAULT_TAB_DOTS;
        int barDots = 2;
        int qrDots = 3;
        int qrLevel;
        int qrBytes;
        boolean hasOwnUnits;
    }

    private final int headDots;
    private WidthModes modes = new WidthModes();
    private int neededDots;
    private int pictureDots;
    private int position;
    private int previous;
    private int repeats;
    private boolean isPadded;
    private boolean hasWord;
    private boolean hasWideBlock;

    WidthEstimator(int headDots) {
        this.headDots = headDots;
    }

    /**
     * The till's head width: the printer's own if all fits, else the narrowest usual width that fits, else the
     * content's width.
     */
    int tillDots() {
        endLine();
        return neededDots <= headDots
                ? headDots
                : USUAL_DOTS.stream()
                        .filter(dots -> dots >= neededDots)
                        .findFirst()
                        .orElse(Math.min(MAX_DOTS, (neededDots + 7) / 8 * 8));
    }

    /** The head that the widest picture needs, or 0 if all fit. */
    int pictureDots() {
        return Math.min(MAX_DOTS, (pictureDots + 7) / 8 * 8);
    }

    /** Whether a code, or the blank side of a picture, reaches past the head. Drawing fixes that on a head of any width. */
    boolean hasWideBlock() {
        return hasWideBlock;
    }

    /**
     * Tracks the next command.
     *
     * @param letterDots the distance from one letter to the next, in the current modes
     */
    void follow(RawCommand command, int letterDots) {
        int n = command.at(2);
        switch (command.op()) {
            case TEXT -> letter(command.at(0), letterDots);
            case RESET -> modes = new WidthModes();
            case MOTION_UNITS -> modes.hasOwnUnits = n != 0 && (n < 180 || n > 203);
            case LEFT_MARGIN -> modes.marginDots = dots(command.wordAt(2));
            case TAB_STOPS ->
                modes.tabDots = command.instruction().arguments().stream()
                        .map(column -> column * letterDots)
                        .toList();
            case TAB ->
                modes.tabDots.stream()
                        .filter(stop -> stop > position)
                        .findFirst()
                        .ifPresent(this::tabTo);
            case MOVE_TO -> moveTo(dots(command.wordAt(2)));
            case MOVE_BY -> moveTo(position + dots((short) command.wordAt(2)));
            // Libraries ask for a huge area to mean the whole width.
            case PAGE_AREA ->
                need(Math.min(
                        dots(command.wordAt(2) + command.wordAt(6)),
                        command.wordAt(6) > MAX_PADDED_DOTS ? 0 : MAX_DOTS));
            case BAR_WIDTH -> modes.barDots = n >= 1 && n <= 6 ? n : modes.barDots;
            case BARCODE -> needForCode(modes.barDots * barModules(command));
            case SYMBOL -> symbol(command);
            default -> RawPicture.of(command).ifPresent(this::picture);
        }
        if (command.role() == Role.PRINTS || command.role() == Role.CUTS || command.role() == Role.RESETS) {
            endLine();
        }
    }

    private void letter(int code, int letterDots) {
        boolean continuesUtf8 = code >= 0x80 && code < 0xC0 && previous >= 0x80;
        position += continuesUtf8 ? 0 : letterDots;
        isPadded |= hasWord && code != ' ' && previous == ' ' && repeats >= PADDING_SPACES;
        repeats = code == previous ? repeats + 1 : 1;
        isPadded |= code != ' ' && repeats >= RULE_SIGNS && !Character.isLetterOrDigit(code < 0x80 ? code : '-');
        hasWord |= code != ' ';
        previous = code;
    }

    /** Moves to a tab stop. A tab that only indents a line is no evidence of columns. */
    private void tabTo(int dots) {
        position = dots;
        isPadded |= hasWord;
    }

    private void moveTo(int dots) {
        position = Math.max(0, dots);
        isPadded |= position > 0;
        need(position > MAX_PADDED_DOTS ? 0 : position);
    }

    private void picture(RawPicture picture) {
        int left = modes.marginDots + position;
        hasWideBlock |= picture.width() * picture.timesAcross() > headDots;
        if (left + picture.width() * picture.timesAcross() > headDots && left + picture.inkedDots() > headDots) {
            pictureDots = Math.max(pictureDots, left + picture.width() * picture.timesAcross());
            need(pictureDots);
        }
    }

    private void symbol(RawCommand command) {
        int n = command.at(command.dataOffset() + 2);
        if (command.at(command.dataOffset()) == QR) {
            switch (command.function()) {
                case 67 -> modes.qrDots = n;
                case 69 -> modes.qrLevel = n & 3;
                case 80 -> modes.qrBytes = (int) command.instruction().dataBytes() - 3;
                case 81 -> {
                    double side = Math.sqrt(8 * (modes.qrBytes + 2) / QR_DATA_SHARE[modes.qrLevel] + 230);
                    needForCode(modes.qrDots * (21 + 4 * (int) Math.max(0, Math.ceil((side - 21) / 4))));
                }
                default -> {}
            }
        }
    }

    /** An estimate of the barcode's width in modules. The kinds with a fixed length have at most 95. */
    private static int barModules(RawCommand barcode) {
        int letters = barcode.bytes().length - 4;
        return switch (barcode.at(2) % 65) {
            case 0, 1, 2, 3 -> 95;
            case 4 -> 15 * (letters + 2);
            case 5 -> 8 * letters + 9;
            case 6, 7 -> 10 * (letters + 3);
            case 8, 9, 14 -> 11 * letters + 13;
            default -> 0;
        };
    }

    /** Records the width that a barcode needs, since a printer leaves out one that is too wide. */
    private void needForCode(int dots) {
        hasWideBlock |= modes.marginDots + dots > headDots;
    }

    private void endLine() {
        int dots = modes.marginDots + position;
        need(isPadded && dots >= MIN_PADDED_DOTS && dots <= MAX_PADDED_DOTS ? dots : 0);
        position = 0;
        previous = 0;
        isPadded = false;
        hasWord = false;
    }

    private int dots(int units) {
        return modes.hasOwnUnits ? 0 : units;
    }

    private void need(int dots) {
        neededDots = Math.max(neededDots, dots);
    }
}
