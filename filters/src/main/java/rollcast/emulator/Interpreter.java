package rollcast.emulator;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import rollcast.emulator.Fault.Kind;
import rollcast.profile.Profile;
import rollcast.profile.Profile.Feature;

/** Carries out commands in their order, as a printer's firmware does. */
final class Interpreter {
    private static final Set<Integer> REAL_TIME_PAIRS = Set.of(0x1004, 0x1005, 0x1014, 0x1B3D);
    private static final double LINE_MM = 3.75;

    private final Profile profile;
    private final boolean hasCutter;
    private final InputStream in;
    private final Roll roll;
    private final Controller controller;
    private final Logbook logbook;
    private CommandSplitter splitter;
    private int lineRows;

    Interpreter(Profile profile, InputStream in, Roll roll, Controller controller, Logbook logbook) {
        this.profile = profile;
        this.hasCutter = profile.cutter() != Profile.Cutter.NONE;
        this.splitter = new CommandSplitter(in, profile.dots());
        this.roll = roll;
        this.in = in;
        this.controller = controller;
        this.logbook = logbook;
        this.lineRows = profile.rows(LINE_MM);
    }

    /** Carries out one whole command. Returns false, with the paper handed over, once the input has ended. */
    boolean step() throws IOException {
        try {
            Optional<Instruction> next = splitter.next();
            if (next.isPresent()) {
                execute(next.get());
                splitter.skipData();
                return true;
            }
        } catch (EOFException e) {
            fault(Kind.ENDS_INSIDE_COMMAND, "The bytes end inside a command");
        }
        tearOff();
        roll.unload();
        return false;
    }

    /** Forgets the command that it was in, and its settings. */
    void reset() {
        splitter = new CommandSplitter(in, profile.dots());
        lineRows = profile.rows(LINE_MM);
    }

    boolean canTearOff() {
        return !hasCutter && roll.showsWholeReceipt();
    }

    void tearOff() {
        if (canTearOff()) {
            roll.tear();
        }
    }

    private void execute(Instruction command) throws IOException {
        logbook.command(command.name());
        if (!isOffered(command.name())) {
            fault(Kind.UNKNOWN_COMMAND, command.name() + " is not known to this printer");
            return;
        }
        switch (command.name()) {
            case "ESC @" -> {
                controller.watch(0);
                tearOff();
                lineRows = profile.rows(LINE_MM);
            }
            case "GS v" -> raster(command);
            case "DC2 V" -> raster(profile.dots() / 8, command.word(0));
            case "ESC J" -> roll.feed(rows(command.argument(0)));
            case "LF" -> roll.feed(lineRows);
            case "ESC d" -> roll.feed(lineRows * command.argument(0));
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
            raster(command.word(2), command.word(4));
        }
    }

    private void raster(int rowBytes, int rows) throws IOException {
        int headBytes = profile.dots() / 8;
        int previous = rows >> 8;
        for (int y = 0; y < rows; y++) {
            byte[] row = splitter.data(rowBytes);
            int inkedBytes = 0;
            for (int i = 0; i < row.length; i++) {
                int value = row[i] & 0xFF;
                if (REAL_TIME_PAIRS.contains(previous << 8 | value)) {
                    fault(Kind.REAL_TIME_IN_IMAGE, "Image data holds the command %02X %02X".formatted(previous, value));
                }
                inkedBytes = value == 0 ? inkedBytes : i + 1;
                previous = value;
            }
            if (inkedBytes > headBytes) {
                fault(Kind.INK_PAST_HEAD, "There is ink past the right end of the head");
            }
            roll.print(Arrays.copyOf(row, Math.min(inkedBytes, headBytes)));
        }
    }

    private void cut(Instruction command) throws IOException {
        if (!hasCutter) {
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
        int unitsPerInch = profile.feedUnitsPerInch();
        return unitsPerInch == 0 ? feedUnits : feedUnits * profile.dpiAlong() / unitsPerInch;
    }

    private void fault(Kind kind, String message) {
        logbook.fault(kind, message);
    }
}
