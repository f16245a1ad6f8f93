package rollcast.emulator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import rollcast.escpos.CommandSplitter;
import rollcast.escpos.Instruction;
import rollcast.picture.Bitmap;
import rollcast.receipt.Symbology;

/** Barcodes and two-dimensional codes. */
final class Symbols {
    /** The kinds of GS ( k. */
    private static final int PDF417 = 48;

    private static final int QR = 49;
    private static final int AZTEC = 53;
    private static final int DATA_MATRIX = 54;

    private static final int LARGEST_MODULE_DOTS = 16;

    /** Bars of one dot do not scan reliably. */
    private static final int MIN_BAR_DOTS = 2;

    private static final int QUIET_MODULES = 10;

    /** The settings and the data of one kind. */
    private static final class Stored {
        int moduleDots = 3;
        int rowModules = 3;
        int columns;
        int version;
        int level;
        String data = "";

        /** The encoded symbol, cached since encoding is slow and eight bytes can ask for it again. */
        @Nullable
        Bitmap modules;

        Stored(int kind) {
            level = kind == PDF417 ? 2 : 0;
        }
    }

    private final CommandSplitter splitter;
    private final Line line;
    private final Fonts fonts;
    private final CommandLog log;
    private final int fitDots;
    private int barDots = 2;
    private int barRows = 162;
    /** Bit 0 is above, and bit 1 below. */
    private int captionPlaces;

    private int captionFontDots = CharacterStyle.FONT_A_DOTS;
    private int cloneKind = QR;
    private final Map<Integer, Stored> stored = new HashMap<>();

    /**
     * Makes the barcode printer.
     *
     * @param fitDots the width that every code is made to fit; 0 to leave out one that is too wide, as printers do
     */
    Symbols(CommandSplitter splitter, Line line, Fonts fonts, CommandLog log, int fitDots) {
        this.fitDots = fitDots;
        this.splitter = splitter;
        this.line = line;
        this.fonts = fonts;
        this.log = log;
    }

    /** Returns whether the command is a mode of codes. */
    boolean set(Instruction command) {
        int n = command.arguments().isEmpty() ? 0 : command.argument(0);
        switch (command.op()) {
            case BAR_WIDTH -> barDots = n >= 1 && n <= 6 ? n : barDots;
            case BAR_HEIGHT -> barRows = n >= 1 ? n : barRows;
            case CAPTION_PLACE -> captionPlaces = n & 3;
            case CAPTION_FONT ->
                captionFontDots = n % 48 == 0 ? CharacterStyle.FONT_A_DOTS : CharacterStyle.FONT_B_DOTS;
            case CLONE_SYMBOL_KIND -> cloneKind = n == 0 ? PDF417 : n == 1 ? DATA_MATRIX : QR;
            default -> {
                return false;
            }
        }
        return true;
    }

    /** Returns whether the command is one that carries a code. */
    boolean draw(Instruction command) throws IOException {
        switch (command.op()) {
            case BARCODE -> {
                switch (command.argument(0)) {
                    case 32, 97 ->
                        printAtOnce(QR, data(command, 3), command.argument(1), command.argument(2) - 1, barDots);
                    case 33, 98 -> printAtOnce(DATA_MATRIX, data(command, 3), 0, 0, barDots);
                    case 34, 99 ->
                        printAtOnce(PDF417, data(command, 3), command.argument(1), command.argument(2), barDots);
                    default -> printBarcode(command.argument(0), data(command, 1));
                }
            }
            case CLONE_SYMBOL -> {
                int level = command.argument(1) <= 8
                        ? command.argument(1)
                        : Matrices.QR_LEVELS.indexOf(command.argument(1));
                printAtOnce(cloneKind, data(command), command.argument(0), level, command.argument(2));
            }
            case SYMBOL -> symbolFunction(data(command));
            default -> {
                return false;
            }
        }
        return true;
    }

    private void symbolFunction(String request) throws IOException {
        if (request.length() < 3) {
            return;
        }
        int kind = request.charAt(0);
        int function = request.charAt(1);
        int n = request.charAt(2);
        Stored code = stored.computeIfAbsent(kind, Stored::new);
        switch (function) {
            case 65 -> code.columns = n;
            case 67 -> code.moduleDots = n >= 1 && n <= LARGEST_MODULE_DOTS ? n : code.moduleDots;
            case 68 -> code.rowModules = n >= 2 && n <= 8 ? n : code.rowModules;
            // PDF417 has a level after 48, or a ratio after 49, for which the usual level serves.
            case 69 ->
                code.level = kind != PDF417 ? n & 3 : n == 48 && request.length() > 3 ? request.charAt(3) % 48 : 2;
            case 80 -> code.data = request.substring(3);
            case 81 -> print(kind, code);
            default -> {}
        }
        code.modules = function == 81 ? code.modules : null;
    }

    /**
     * Prints a code from one of the clones' commands, which carry settings and data together. The size is a QR code's
     * version, or the columns of PDF417.
     */
    private void printAtOnce(int kind, String data, int size, int level, int moduleDots) throws IOException {
        Stored code = new Stored(kind);
        code.data = data;
        code.version = size;
        code.columns = size;
        code.level = Math.max(0, level);
        code.moduleDots = Math.max(1, Math.min(LARGEST_MODULE_DOTS, moduleDots));
        print(kind, code);
    }

    private void print(int kind, Stored code) throws IOException {
        Bitmap modules =
                code.modules != null ? code.modules : encode(kind, code).orElse(null);
        code.modules = modules;
        if (modules == null) {
            log.notDrawn("a 2D code of another kind, or with no data or too much");
            return;
        }
        int dots = fitted(code.moduleDots, modules.width());
        if (makeRoom(modules.width() * dots)) {
            Bitmap picture = Dots.scaled(modules, dots, kind == PDF417 ? dots * code.rowModules : dots);
            line.printBlock(picture, picture.width());
        }
    }

    private Optional<Bitmap> encode(int kind, Stored code) {
        return switch (kind) {
            case QR -> Matrices.qr(code.data, code.version, code.level);
            case PDF417 ->
                Matrices.pdf417(code.data, code.columns, Math.min(8, code.level), roomDots() / code.moduleDots);
            case AZTEC -> Matrices.of(Symbology.AZTEC, code.data);
            case DATA_MATRIX -> Matrices.of(Symbology.DATA_MATRIX, code.data);
            default -> Optional.empty();
        };
    }

    private void printBarcode(int system, String data) throws IOException {
        LinearCode code = LinearCode.of(system, data).orElse(null);
        if (code == null) {
            log.notDrawn("a barcode (GS k " + system + ") of another kind, or with unfit data");
            return;
        }
        int dots = fitted(barDots, code.modules().width());
        boolean runsAlong = fitDots > 0
                && !line.isInPageMode()
                && code.modules().width() * Math.min(barDots, MIN_BAR_DOTS) > roomDots();
        Bitmap bars = runsAlong ? alongTheRoll(code.modules()) : Dots.scaled(code.modules(), dots, barRows);
        if (makeRoom(bars.width())) {
            boolean isTight = fitDots > 0 && code.caption().length() * captionFontDots > roomDots();
            Bitmap caption = captionPlaces == 0
                    ? new Bitmap(0, 0)
                    : fonts.plain(code.caption(), isTight ? CharacterStyle.FONT_B_DOTS : captionFontDots);
            List<Bitmap> parts = switch (captionPlaces) {
                case 0 -> List.of(bars);
                case 1 -> List.of(caption, bars);
                case 2 -> List.of(bars, caption);
                default -> List.of(caption, bars, caption);
            };
            Bitmap block = Dots.stacked(parts);
            line.printBlock(block, block.width());
        }
    }

    private Bitmap alongTheRoll(Bitmap modules) {
        Bitmap quiet = new Bitmap(1, QUIET_MODULES * MIN_BAR_DOTS);
        Bitmap bars = Dots.scaled(modules, MIN_BAR_DOTS, Math.min(barRows, roomDots()));
        return Dots.stacked(List.of(quiet, Dots.turnedClockwise(bars), quiet));
    }

    private int roomDots() {
        return fitDots == 0 || line.isInPageMode() ? line.areaDots() : Math.min(fitDots, line.areaDots());
    }

    private int fitted(int moduleDots, int modules) {
        return fitDots == 0 ? moduleDots : Math.max(1, Math.min(moduleDots, roomDots() / modules));
    }

    /** A code that is too wide only feeds the paper. */
    private boolean makeRoom(int dots) throws IOException {
        line.finish();
        if (dots > roomDots()) {
            log.notDrawn("a code that is wider than the paper");
            line.feed(barRows);
        }
        return dots <= roomDots();
    }

    /** The older forms of GS k end in a NUL, so their data is among the arguments. */
    private String data(Instruction command, int firstArgument) throws IOException {
        if (command.argument(0) >= 65) {
            return data(command);
        }
        return command.arguments().subList(firstArgument, command.arguments().size() - 1).stream()
                .map(Character::toString)
                .collect(Collectors.joining());
    }

    private String data(Instruction command) throws IOException {
        return new String(splitter.data((int) command.dataBytes()), ISO_8859_1);
    }
}
