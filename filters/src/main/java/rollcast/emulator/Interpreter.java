package rollcast.emulator;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import rollcast.emulator.Fault.Kind;
import rollcast.profile.Profile;

/** Carries out commands in their order, as a printer's firmware does. */
final class Interpreter {
    private static final Set<Integer> REAL_TIME_PAIRS = Set.of(0x1004, 0x1005, 0x1014, 0x1B3D);
    private static final double LINE_MM = 3.75;

    private final Profile profile;
    private final boolean hasCutter;
    private final CommandSplitter splitter;
    private final Roll roll;
    private final Consumer<byte[]> replies;
    private final Consumer<Fault> faults;
    private int lineRows;

    Interpreter(Profile profile, InputStream in, Roll roll, Consumer<byte[]> replies, Consumer<Fault> faults) {
        this.profile = profile;
        this.hasCutter = profile.cutter() != Profile.Cutter.NONE;
        this.splitter = new CommandSplitter(in, profile.dots());
        this.roll = roll;
        this.replies = replies;
        this.faults = faults;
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

    boolean canTearOff() {
        return !hasCutter && roll.showsWholeReceipt();
    }

    void tearOff() {
        if (canTearOff()) {
            roll.tear();
        }
    }

    private void execute(Instruction command) throws IOException {
        switch (command.name()) {
            case "ESC @" -> {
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
            case "GS r" -> replies.accept(Replies.sensors());
            case "GS a" -> {
                if (command.argument(0) != 0) {
                    replies.accept(Replies.automaticStatus());
                }
            }
            case "GS ( H" -> Replies.processId(splitter.data(7)).ifPresent(replies);
            // These are answered on arrival, or leave no mark on paper.
            case "DLE EOT", "DLE ENQ", "DLE DC4", "NUL", "CR", "ESC p", "ESC 7", "DC2 #", "GS ( D", "GS ( K" -> {}
            default -> passOver(command);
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

    private void cut(Instruction command) {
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
        faults.accept(new Fault(kind, message));
    }
}
