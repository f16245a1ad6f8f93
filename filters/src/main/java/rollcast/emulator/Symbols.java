package rollcast.emulator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.zxing.EncodeHintType;
import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import rollcast.escpos.CommandSplitter;
import rollcast.escpos.Instruction;
import rollcast.picture.Bitmap;

/** Barcodes and QR codes. */
final class Symbols {
    private static final String LEVELS = "LMQH";
    private static final String OTHER_2D_CODE = "a 2D code other than QR";
    private static final int QR = 49;
    private static final int LARGEST_MODULE_DOTS = 16;

    private final CommandSplitter splitter;
    private final Line line;
    private final Fonts fonts;
    private final CommandLog log;
    private int barDots = 2;
    private int barRows = 162;
    /** Bit 0 is above, and bit 1 below. */
    private int captionPlaces;

    private int captionFontDots = Style.FONT_A_DOTS;
    private boolean escZIsQr = true;
    private int qrModuleDots = 3;
    private int qrLevel;
    private String qrData = "";

    /** By level. Encoding is slow, and eight bytes ask for it again. */
    private final Map<Integer, Optional<Bitmap>> storedQr = new HashMap<>();

    Symbols(CommandSplitter splitter, Line line, Fonts fonts, CommandLog log) {
        this.splitter = splitter;
        this.line = line;
        this.fonts = fonts;
        this.log = log;
    }

    /** Returns whether the command is a mode of codes. */
    boolean set(Instruction command) {
        int n = command.arguments().isEmpty() ? 0 : command.argument(0);
        switch (command.name()) {
            case "GS w" -> barDots = n >= 1 && n <= 6 ? n : barDots;
            case "GS h" -> barRows = n >= 1 ? n : barRows;
            case "GS H" -> captionPlaces = n & 3;
            case "GS f" -> captionFontDots = n % 48 == 0 ? Style.FONT_A_DOTS : Style.FONT_B_DOTS;
            case "GS Z" -> escZIsQr = n == 2;
            default -> {
                return false;
            }
        }
        return true;
    }

    /** Returns whether the command is one that carries a code. */
    boolean draw(Instruction command) throws IOException {
        switch (command.name()) {
            case "GS k" -> {
                switch (command.argument(0)) {
                    case 32, 97 -> printQr(qr(data(command, 3), command.argument(1), command.argument(2) - 1), barDots);
                    case 33, 34, 98, 99 -> log.notDrawn(OTHER_2D_CODE);
                    default -> printBarcode(command.argument(0), data(command, 1));
                }
            }
            case "ESC Z" -> {
                if (escZIsQr) {
                    int level = command.argument(1) < 4 ? command.argument(1) : LEVELS.indexOf(command.argument(1));
                    printQr(qr(data(command), command.argument(0), level), command.argument(2));
                } else {
                    log.notDrawn(OTHER_2D_CODE);
                }
            }
            case "GS ( k" -> symbolFunction(data(command));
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
        int function = request.charAt(1);
        int n = request.charAt(2);
        if (request.charAt(0) != QR) {
            if (function == 81) {
                log.notDrawn(OTHER_2D_CODE);
            }
            return;
        }
        switch (function) {
            case 67 -> qrModuleDots = n >= 1 && n <= LARGEST_MODULE_DOTS ? n : qrModuleDots;
            case 69 -> qrLevel = n & 3;
            case 80 -> {
                qrData = request.substring(3);
                storedQr.clear();
            }
            case 81 -> printQr(storedQr.computeIfAbsent(qrLevel, level -> qr(qrData, 0, level)), qrModuleDots);
            default -> {}
        }
    }

    /** A version that is too small for the data gives way to the smallest that holds it. */
    private static Optional<Bitmap> qr(String data, int version, int level) {
        if (data.isEmpty()) {
            return Optional.empty();
        }
        try {
            ByteMatrix modules = Encoder.encode(
                            data,
                            ErrorCorrectionLevel.valueOf(String.valueOf(LEVELS.charAt(Math.max(0, level) & 3))),
                            version == 0 ? Map.of() : Map.of(EncodeHintType.QR_VERSION, version))
                    .getMatrix();
            return Optional.of(Dots.of(modules.getWidth(), modules.getHeight(), (x, y) -> modules.get(x, y) == 1));
        } catch (WriterException | IllegalArgumentException unfit) {
            return version == 0 ? Optional.empty() : qr(data, 0, level);
        }
    }

    private void printQr(Optional<Bitmap> modules, int moduleDots) throws IOException {
        int dots = Math.max(1, Math.min(LARGEST_MODULE_DOTS, moduleDots));
        if (modules.isEmpty()) {
            log.notDrawn("a QR code with no data, or too much");
        } else if (makeRoom(modules.get().width() * dots)) {
            Bitmap code = Dots.scaled(modules.get(), dots, dots);
            line.printBlock(code, code.width());
        }
    }

    private void printBarcode(int system, String data) throws IOException {
        LinearCode code = LinearCode.of(system, data).orElse(null);
        if (code == null) {
            log.notDrawn("a barcode (GS k " + system + ") of another kind, or with unfit data");
        } else if (makeRoom(code.modules().width() * barDots)) {
            Bitmap bars = Dots.scaled(code.modules(), barDots, barRows);
            Bitmap caption = captionPlaces == 0 ? new Bitmap(0, 0) : fonts.plain(code.caption(), captionFontDots);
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

    /** A code that is too wide only feeds the paper. */
    private boolean makeRoom(int dots) throws IOException {
        line.finish();
        if (dots > line.areaDots()) {
            log.notDrawn("a code that is wider than the paper");
            line.feed(barRows);
        }
        return dots <= line.areaDots();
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
