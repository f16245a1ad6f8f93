package rollcast.escpos;

import java.util.Set;

/** One command of a till's, whole. */
@SuppressWarnings("ArrayRecordComponent") // Commands are passed on, never compared.
public record RawCommand(Instruction instruction, byte[] bytes) {
    /** What a command means to someone who shares the printer. */
    public enum Role {
        /** Adds to the line, which is printed by a later command. */
        COMPOSES,
        /** Prints or feeds, and leaves the line empty. */
        PRINTS,
        CUTS,
        OPENS_DRAWER,
        RESETS,
        /** Sets a mode that holds until the next reset. */
        SETS,
        /** Asks for an answer, or changes how the printer answers. */
        ASKS,
        /** Sounds a buzzer, or does something else that leaves no trace. */
        ACTS,
        /** Is taken for padding. */
        NOTHING
    }

    private static final Set<String> COMPOSING =
            Set.of(Instruction.TEXT, "HT", "ESC *", "ESC $", "ESC \\", "GS $", "GS \\", "GS Q", "GS c");
    private static final Set<String> PRINTING = Set.of(
            "LF", "FF", "ESC J", "ESC d", "ESC e", "ESC K", "ESC FF", "GS FF", "GS v", "GS k", "GS /", "FS p", "DC2 V",
            "DC2 v", "DC2 *", "DC2 T", "ESC Z", "FS P", "GS T");
    private static final Set<String> ASKING =
            Set.of("DLE EOT", "DLE ENQ", "GS r", "GS a", "GS I", "GS ( H", "ESC v", "ESC u", "GS j", "FS ( e");
    private static final Set<String> ACTING = Set.of(
            "ESC B", "ESC ( A", "GS ( A", "GS ( C", "GS ( E", "GS ( M", "GS ^", "GS :", "ESC L", "ESC S", "FS q", "BEL",
            "CAN", "ESC <", "ESC q", "ESC SO", "ESC DC4");

    private static final Set<String> BUZZING = Set.of("ESC B", "ESC ( A", "BEL");
    private static final Set<String> LASTING =
            Set.of("GS ( A", "GS ( C", "GS ( E", "GS ( M", "GS ^", "FS q", "GS g", "FS g", "GS D", "GS ( L", "GS 8 L");
    private static final Set<String> SPACING = Set.of(
            "HT", "ESC $", "ESC \\", "GS $", "GS \\", "LF", "FF", "ESC J", "ESC d", "ESC e", "ESC K", "ESC FF", "GS FF",
            "GS T");

    public String name() {
        return instruction.name();
    }

    public Role role() {
        return switch (name()) {
            case "NUL", "CR" -> Role.NOTHING;
            case "ESC @" -> Role.RESETS;
            case "GS V", "ESC i", "ESC m" -> Role.CUTS;
            case "ESC p" -> Role.OPENS_DRAWER;
            // Its other functions empty the buffers or switch the printer off, under everyone's jobs.
            case "DLE DC4" -> at(2) == 1 ? Role.OPENS_DRAWER : at(2) == 3 ? Role.ACTS : Role.ASKS;
            case "GS g", "FS g" -> at(2) == '2' ? Role.ASKS : Role.ACTS;
            case "GS D" -> at(3) == 83 ? Role.COMPOSES : Role.ACTS;
            case "GS ( k" -> function() == 81 ? Role.PRINTS : function() == 82 ? Role.ASKS : Role.SETS;
            case "GS ( L", "GS 8 L" ->
                switch (function()) {
                    case 2, 50, 69, 85 -> Role.PRINTS;
                    case 0, 3, 4, 48, 51, 52, 64, 80 -> Role.ASKS;
                    case 112, 113 -> Role.COMPOSES;
                    case 65, 66, 67, 68 -> Role.ACTS;
                    default -> Role.SETS;
                };
            default ->
                COMPOSING.contains(name())
                        ? Role.COMPOSES
                        : PRINTING.contains(name())
                                ? Role.PRINTS
                                : ASKING.contains(name())
                                        ? Role.ASKS
                                        : ACTING.contains(name()) || !instruction.known() ? Role.ACTS : Role.SETS;
        };
    }

    /** Whether a printer acts on it as it arrives, even while it is stopped. */
    public boolean isRealTime() {
        return name().startsWith("DLE ") && instruction.known();
    }

    /** Whether it only makes a sound. */
    public boolean isBuzzer() {
        return BUZZING.contains(name()) || (name().equals("DLE DC4") && at(2) == 3);
    }

    /** Whether it stores something in the printer, or makes it print a page of its own. */
    public boolean lasts() {
        return role() == Role.ACTS && LASTING.contains(name());
    }

    /** Whether it puts ink on the line or on the paper, and not only room. */
    public boolean inks() {
        Role role = role();
        return (role == Role.COMPOSES || role == Role.PRINTS) && !SPACING.contains(name()) && at(0) != ' ';
    }

    /** The byte at an offset from the command's start, or -1. */
    public int at(int offset) {
        return offset < bytes.length ? bytes[offset] & 0xFF : -1;
    }

    /** Two commands with the same key set the same mode, so the later one is enough. */
    public String modeKey() {
        int data = (int) (bytes.length - instruction.dataBytes());
        return switch (name()) {
            case "ESC c", "ESC ?", "GS C" -> name() + at(2);
            case "ESC &" -> name() + at(3) + "-" + at(4);
            case "FS 2", "FS ?" -> name() + at(2) + "-" + at(3);
            case "GS ( k", "GS ( L", "GS 8 L" -> name() + at(data) + "-" + function();
            default -> name().contains(" ( ") ? name() + at(data) : name();
        };
    }

    private int function() {
        return at((int) (bytes.length - instruction.dataBytes()) + 1);
    }
}
