package rollcast.emulator;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import rollcast.emulator.Fault.Kind;
import rollcast.escpos.CommandSplitter;
import rollcast.escpos.Instruction;
import rollcast.profile.Profile;
import rollcast.profile.Profile.Feature;

/** ESC/POS. */
final class EscPosFirmware implements Firmware {
    private static final Set<Integer> REAL_TIME_PAIRS = Set.of(0x1004, 0x1005, 0x1014, 0x1B3D);
    private static final double LINE_MM = 3.75;
    private static final int STRIPE_ROWS = 24;

    private final Profile profile;
    private final CommandSplitter splitter;
    private final Roll roll;
    private final Controller controller;
    private final Logbook logbook;
    private final Canvas line;
    private final Canvas graphics;
    private int lineDots;
    private int lineRows;
    private int feedUnitsPerInch;
    private int lastImageByte;

    EscPosFirmware(Profile profile, InputStream in, Roll roll, Controller controller, Logbook logbook) {
        this.profile = profile;
        this.splitter = new CommandSplitter(in, profile.dots());
        this.roll = roll;
        this.controller = controller;
        this.logbook = logbook;
        this.line = new Canvas(profile, logbook);
        this.graphics = new Canvas(profile, logbook);
        initialise();
    }

    @Override
    public boolean step() throws IOException {
        Optional<Instruction> next = splitter.next();
        if (next.isPresent()) {
            execute(next.get());
            splitter.skipData();
        }
        return next.isPresent();
    }

    @Override
    public boolean isComposing() {
        return line.height() > 0 || graphics.height() > 0;
    }

    private void initialise() {
        line.clear();
        graphics.clear();
        lineDots = 0;
        lineRows = profile.rows(LINE_MM);
        feedUnitsPerInch = profile.feedUnitsPerInch();
    }

    private void execute(Instruction command) throws IOException {
        logbook.command(command.name());
        if (!isOffered(command.name())) {
            logbook.refuse(command.name());
            return;
        }
        lastImageByte = command.arguments().isEmpty()
                ? 0
                : command.argument(command.arguments().size() - 1);
        switch (command.name()) {
            case "ESC @" -> {
                controller.watch(0);
                roll.tearOff();
                initialise();
            }
            case "GS v" -> raster(command);
            case "DC2 V", "DC2 v" ->
                raster(profile.dots() / 8, command.word(0), command.name().equals("DC2 v"));
            case "DC2 *" -> raster(command.argument(1), command.argument(0), false);
            case "ESC *" -> stripe(command);
            case "GS ( L", "GS 8 L" -> graphics(command);
            case "ESC J" -> printLine(rows(command.argument(0)));
            case "LF" -> printLine(lineRows);
            case "ESC d" -> printLine(lineRows * command.argument(0));
            case "FF" -> formFeed();
            case "GS P" ->
                feedUnitsPerInch = command.argument(1) == 0 ? profile.feedUnitsPerInch() : command.argument(1);
            case "ESC 2" -> lineRows = profile.rows(LINE_MM);
            case "ESC 3" -> lineRows = rows(command.argument(0));
            case "GS V", "ESC i", "ESC m" -> cut(command);
            case "GS r" -> controller.answerStatus(command.argument(0));
            case "GS a" -> controller.watch(command.argument(0));
            case "GS ( H" -> answerProcessId(splitter.data(7));
            case "ESC p" -> logbook.drawerPulse();
            // These are answered on arrival, or leave no mark on paper.
            case "DLE EOT", "DLE ENQ", "DLE DC4", "NUL", "CR", "ESC 7", "DC2 #", "GS ( D", "GS ( K" -> {}
            default -> passOver(command);
        }
    }

    private boolean isOffered(String name) {
        return switch (name) {
            case "DLE EOT" -> controller.answersDleEot();
            case "DLE ENQ" -> profile.has(Feature.DLE_ENQ);
            case "GS a" -> profile.has(Feature.GS_A);
            case "GS r" -> profile.has(Feature.GS_R);
            case "GS ( H" -> profile.has(Feature.GS_H);
            case "ESC p" -> profile.has(Feature.DRAWER);
            default -> true;
        };
    }

    /** Function 48 gives back its four-byte id. Other functions get no answer. */
    private void answerProcessId(byte[] request) {
        if (request.length == 6 && request[0] == 48 && request[1] == 48) {
            controller.answer(new byte[] {0x37, 0x22, request[2], request[3], request[4], request[5], 0});
        }
    }

    private void passOver(Instruction command) {
        if (command.known()) {
            fault(Kind.NOT_DRAWN, "The virtual printer passes over " + command.name());
        } else {
            fault(Kind.UNKNOWN_COMMAND, command.name() + " is not a known command");
        }
    }

    private void raster(Instruction command) throws IOException {
        if (command.argument(0) != '0') {
            fault(Kind.UNKNOWN_COMMAND, "GS v is not followed by 0");
        } else if (command.argument(1) != 0 && command.argument(1) != '0') {
            fault(Kind.NOT_DRAWN, "The virtual printer passes over GS v 0 at double size");
        } else if (command.dataBytes() > 0) {
            raster(command.word(2), command.word(4), false);
        }
    }

    private void raster(int rowBytes, int rows, boolean lowBitFirst) throws IOException {
        int headBytes = profile.dots() / 8;
        for (int y = 0; y < rows; y++) {
            byte[] row = imageData(rowBytes);
            for (int i = 0; lowBitFirst && i < row.length; i++) {
                row[i] = (byte) (Integer.reverse(row[i]) >>> 24);
            }
            if (Canvas.inkedBytes(row) > headBytes) {
                logbook.inkPastHead();
            }
            roll.print(Arrays.copyOf(row, Math.min(Canvas.inkedBytes(row), headBytes)));
        }
    }

    /** ESC * 33 adds columns of 24 dots to the line, top dot first. */
    private void stripe(Instruction command) throws IOException {
        if (command.argument(0) != 33) {
            fault(Kind.NOT_DRAWN, "The virtual printer passes over ESC * at low density");
            return;
        }
        line.extend(STRIPE_ROWS);
        byte[] data = imageData(command.word(1) * STRIPE_ROWS / 8);
        for (int bit = 0; bit < data.length * 8; bit++) {
            if ((data[bit / 8] & (0x80 >> (bit % 8))) != 0) {
                line.ink(lineDots + bit / STRIPE_ROWS, bit % STRIPE_ROWS);
            }
        }
        lineDots = Math.min(profile.dots(), lineDots + command.word(1));
    }

    /** Function 112 stores a band, and function 50 (or 2) prints it. */
    private void graphics(Instruction command) throws IOException {
        ByteBuffer header = ByteBuffer.wrap(imageData(10)).order(ByteOrder.LITTLE_ENDIAN);
        int function = header.limit() < 2 ? 0 : header.get(1);
        if (function == 50 || function == 2) {
            graphics.print(roll, graphics.height());
            graphics.clear();
        } else if (function == 112 && header.limit() == 10 && header.get(3) == 1 && header.get(4) == 1) {
            int rowBytes = (Short.toUnsignedInt(header.getShort(6)) + 7) / 8;
            int rows = Short.toUnsignedInt(header.getShort(8));
            if (command.dataBytes() != 10 + (long) rowBytes * rows) {
                fault(Kind.UNKNOWN_COMMAND, command.name() + " has a length that does not fit its picture");
                return;
            }
            for (int y = 0; y < rows; y++) {
                graphics.draw(0, y, imageData(rowBytes));
            }
        } else {
            passOver(command);
        }
    }

    private byte[] imageData(int count) throws IOException {
        byte[] data = splitter.data(count);
        for (byte next : data) {
            int value = next & 0xFF;
            if (REAL_TIME_PAIRS.contains(lastImageByte << 8 | value)) {
                fault(
                        Kind.REAL_TIME_IN_IMAGE,
                        "Image data holds the command %02X %02X".formatted(lastImageByte, value));
            }
            lastImageByte = value;
        }
        return data;
    }

    /** The paper moves by at least the line's own height. */
    private void printLine(int rows) throws IOException {
        line.print(roll, Math.max(rows, line.height()));
        line.clear();
        lineDots = 0;
    }

    /** The virtual roll has no black marks, so the next one is taken to be where the last row clears the bar. */
    private void formFeed() throws IOException {
        printLine(0);
        if (profile.cutter() == Profile.Cutter.FORM_FEED) {
            roll.feed(profile.bladeRows());
            roll.tearOff();
        }
    }

    private void cut(Instruction command) throws IOException {
        if (!roll.hasCutter()) {
            fault(Kind.UNKNOWN_COMMAND, command.name() + " is not known to a printer with no cutter");
            return;
        }
        // The two-argument forms of GS V feed to the blade first.
        if (command.arguments().size() == 2) {
            roll.feed(profile.bladeRows() + rows(command.argument(1)));
        }
        if (roll.hasInkBeforeBlade()) {
            fault(Kind.CUT_THROUGH_INK, "The paper was cut before the last printed row had passed the blade");
        }
        roll.cut();
    }

    private int rows(int feedUnits) {
        return feedUnitsPerInch == 0 ? feedUnits : feedUnits * profile.dpiAlong() / feedUnitsPerInch;
    }

    private void fault(Kind kind, String message) {
        logbook.fault(kind, message);
    }
}
