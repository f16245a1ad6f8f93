package rollcast.escpos;

/** One complete command from a till. */
@SuppressWarnings("ArrayRecordComponent") // Commands are passed on, never compared.
public record RawCommand(Instruction instruction, byte[] bytes) {
    /** What a command does, as far as it matters for sharing the printer. */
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
        /** Does nothing, and is treated as padding. */
        NOTHING
    }

    public String name() {
        return instruction.name();
    }

    public Op op() {
        return instruction.op();
    }

    public Role role() {
        Op op = op();
        return switch (op) {
            // Its other functions clear the buffers or switch the printer off, which would harm everyone's jobs.
            case REAL_TIME -> at(2) == 1 ? Role.OPENS_DRAWER : at(2) == 3 ? Role.ACTS : Role.ASKS;
            case MAINTENANCE, USER_MEMORY -> at(2) == '2' ? Role.ASKS : Role.ACTS;
            case WINDOWS_BITMAP -> at(3) == 83 ? Role.COMPOSES : Role.ACTS;
            case SYMBOL -> function() == 81 ? Role.PRINTS : function() == 82 ? Role.ASKS : Role.SETS;
            case GRAPHICS, LARGE_GRAPHICS ->
                switch (function()) {
                    case 2, 50, 69, 85 -> Role.PRINTS;
                    case 0, 3, 4, 48, 51, 52, 64, 80 -> Role.ASKS;
                    case 112, 113 -> Role.COMPOSES;
                    case 65, 66, 67, 68, 81, 82, 83, 84 -> Role.ACTS;
                    default -> Role.SETS;
                };
            default -> op.role();
        };
    }

    /** Whether a printer acts on it as it arrives, even while it is stopped. */
    public boolean isRealTime() {
        return op() == Op.REAL_TIME || op() == Op.REAL_TIME_STATUS || op() == Op.RECOVER;
    }

    /** Whether it only makes a sound. */
    public boolean isBuzzer() {
        return switch (op()) {
            case BELL, BUZZER, EPSON_BUZZER -> true;
            case REAL_TIME -> at(2) == 3;
            default -> false;
        };
    }

    /** Whether it opens the drawer or makes a sound. */
    public boolean isSignal() {
        return role() == Role.OPENS_DRAWER || isBuzzer();
    }

    /** Whether it changes or prints the printer's non-volatile memory. */
    public boolean lasts() {
        return role() == Role.ACTS && (op().subject() == Op.Subject.MEMORY || op().subject() == Op.Subject.PICTURE);
    }

    /** Whether it prints a picture that the printer keeps while it is off. */
    public boolean printsStoredPicture() {
        return switch (op()) {
            case PRINT_STORED, PRINT_PRESTORED -> true;
            case GRAPHICS, LARGE_GRAPHICS -> function() == 69;
            default -> false;
        };
    }

    /** Whether it puts ink on the line or on the paper, and not only blank space. */
    public boolean inks() {
        Role role = role();
        return (role == Role.COMPOSES || role == Role.PRINTS) && op().subject() != Op.Subject.LAYOUT && at(0) != ' ';
    }

    /** The byte at an offset from the command's start, or -1. */
    public int at(int offset) {
        return offset < bytes.length ? bytes[offset] & 0xFF : -1;
    }

    /** Where its data begins, after the name and the arguments. */
    public int dataOffset() {
        return (int) (bytes.length - instruction.dataBytes());
    }

    /** Two bytes as one number, low byte first; 0 if the command ends before them. */
    public int wordAt(int offset) {
        return offset + 1 < bytes.length ? at(offset) | at(offset + 1) << 8 : 0;
    }

    /** The function number of GS ( k, GS ( L or GS 8 L. */
    public int function() {
        return at(dataOffset() + 1);
    }

    /** The name with the number that chooses its kind, such as {@code GS ( k 48} for PDF417. */
    public String variant() {
        return switch (op()) {
            case SYMBOL -> name() + " " + at(dataOffset());
            case BARCODE, CUT, KANJI_SET -> name() + " " + at(2);
            default -> name();
        };
    }

    /** Two commands with the same key set the same mode, so the later one is enough. */
    public String modeKey() {
        return switch (op()) {
            case PANEL_AND_SENSORS, DELETE_GLYPH, COUNTER -> name() + at(2);
            case DEFINE_GLYPHS -> name() + at(3) + "-" + at(4);
            case DEFINE_KANJI, DELETE_KANJI -> name() + at(2) + "-" + at(3);
            case SYMBOL, GRAPHICS, LARGE_GRAPHICS -> name() + at(dataOffset()) + "-" + function();
            default -> name().contains(" ( ") ? name() + at(dataOffset()) : name();
        };
    }
}
