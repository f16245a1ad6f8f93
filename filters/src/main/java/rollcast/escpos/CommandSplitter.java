package rollcast.escpos;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds where each ESC/POS command in a stream ends. It never reads ahead, and it leaves a command's data in the
 * stream, since a header may promise gigabytes. A stream that ends inside a command gives an {@link EOFException}.
 */
public final class CommandSplitter {
    private static final Map<Integer, String> PREFIXES =
            Map.of(0x10, "DLE", 0x12, "DC2", 0x1B, "ESC", 0x1C, "FS", 0x1D, "GS");
    private static final List<String> CONTROLS = List.of(("NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI"
                    + " DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP")
            .split(" ", -1));

    private static final int LONGEST_LIST = 255;
    private static final int LONGEST_SYMBOL_BYTES = 7089;
    private static final int KANJI_BYTES = 72;

    /** More than any printer holds. A printer gives up FS q at the picture that does not fit. */
    private static final int PART_MEMORY_BYTES = 4 << 20;

    private final InputStream in;
    private final int headBytes;
    private final List<Integer> arguments = new ArrayList<>();
    private String name = "";
    private long dataLeft;
    private long partsLeft;
    private long partBytes;
    private long characterColumnBytes;

    /** The head's width is needed for DC2 V, which does not state its own. */
    public CommandSplitter(InputStream in, int headDots) {
        this.in = in;
        this.headBytes = headDots / 8;
    }

    /** Reads up to the next command's data. Returns empty if the stream ends between commands. */
    public Optional<Instruction> next() throws IOException {
        skipData();
        int first = in.read();
        if (first < 0) {
            return Optional.empty();
        }
        if (first >= 0x20) {
            return Optional.of(new Instruction(Instruction.TEXT, true, List.of(first), 0));
        }
        arguments.clear();
        name = readName(first);
        partBytes = 0;
        long length = readArguments();
        dataLeft = Math.max(0, length);
        return Optional.of(new Instruction(name, length >= 0, List.copyOf(arguments), dataLeft));
    }

    /** Reads up to the data of the next character of ESC &amp;, or picture of FS q. Its arguments are its size. */
    public Optional<Instruction> nextPart() throws IOException {
        while (dataLeft > 0) {
            data(4096);
        }
        if (partsLeft <= 0) {
            return Optional.empty();
        }
        partsLeft--;
        arguments.clear();
        long length = Op.named(name) == Op.STORE_IMAGES ? number(2) * number(2) * 8 : number(1) * characterColumnBytes;
        partBytes += length;
        if (partBytes > PART_MEMORY_BYTES) {
            partsLeft = 0;
            return Optional.empty();
        }
        dataLeft = length;
        return Optional.of(new Instruction(name, true, List.copyOf(arguments), length));
    }

    /** The next bytes of the current command's data; fewer if it has no more. */
    public byte[] data(int count) throws IOException {
        byte[] data = new byte[(int) Math.min(count, dataLeft)];
        dataLeft -= data.length;
        if (in.readNBytes(data, 0, data.length) < data.length) {
            throw new EOFException();
        }
        return data;
    }

    /** Reads to the end of the current command. */
    public void skipData() throws IOException {
        while (nextPart().isPresent()) {}
    }

    private String readName(int first) throws IOException {
        String prefix = PREFIXES.get(first);
        if (prefix == null) {
            return spell(first);
        }
        int second = readByte();
        String pair = prefix + " " + spell(second);
        return second == '(' || pair.equals("GS 8") ? pair + " " + spell(readByte()) : pair;
    }

    /** Returns the length of the data that follows the arguments, or -1 for an unknown command. */
    private long readArguments() throws IOException {
        Op op = Op.named(name);
        if (op.argumentCount() != Op.VARIES) {
            return fixed(op.argumentCount());
        }
        return switch (op) {
            case RASTER -> fixed(2) + number(2) * number(2);
            case FULL_ROWS, FULL_ROWS_LSB -> number(2) * headBytes;
            case ROWS -> number(1) * number(1);
            case STRIPE -> (number(1) >= 32 ? 3 : 1) * number(2);
            case DOWNLOAD_IMAGE -> number(1) * number(1) * 8;
            case LARGE_GRAPHICS -> number(4);
            case CUT -> fixed(number(1) >= 65 ? 1 : 0);
            case BARCODE -> barcode(number(1));
            case CLONE_SYMBOL -> fixed(3) + number(2);
            case TAB_STOPS -> until(0, LONGEST_LIST);

            case DEFINE_GLYPHS -> {
                characterColumnBytes = number(1);
                long first = number(1);
                yield parts(number(1) - first + 1);
            }
            case STORE_IMAGES -> parts(number(1));
            case DEFINE_KANJI -> fixed(2) + KANJI_BYTES;
            case USER_MEMORY -> {
                boolean writes = number(1) == '1';
                long length = fixed(5) + number(2);
                yield writes ? length : 0;
            }
            case COUNTER -> counter(number(1));
            // A Windows bitmap follows. Its length counts its own first six bytes.
            case WINDOWS_BITMAP -> Math.max(0, fixed(1) + fixed(number(1) == 67 ? 5 : 4) + fixed(2) + number(4) - 6);
            case COLUMNS -> fixed(2) + number(2) * number(2);
            case REAL_TIME_STATUS -> fixed(List.of(7L, 8L, 18L).contains(number(1)) ? 1 : 0);
            case REAL_TIME ->
                switch ((int) number(1)) {
                    case 3 -> fixed(5);
                    case 7 -> fixed(1);
                    case 8 -> fixed(7);
                    default -> fixed(2);
                };
            case UNKNOWN -> -1;
            // The commands with a bracket in their name.
            default -> number(2);
        };
    }

    /** Forms 32 to 34 and 97 to 99 are the clones' 2D codes, which state a version and a level first. */
    private long barcode(long form) throws IOException {
        if (form >= 97) {
            return fixed(2) + number(2);
        }
        if (form >= 65) {
            return number(1);
        }
        return form >= 32 ? fixed(2) + until(0, LONGEST_SYMBOL_BYTES) : until(0, LONGEST_LIST);
    }

    private long counter(long form) throws IOException {
        if (form != ';') {
            return fixed(form == '1' ? 6 : 2);
        }
        for (int field = 0; field < 5; field++) {
            until(';', 5);
        }
        return 0;
    }

    private long parts(long count) {
        partsLeft = count;
        return 0;
    }

    /** Reads arguments that imply no data. */
    private long fixed(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            arguments.add(readByte());
        }
        return 0;
    }

    /** Reads a list of arguments and the byte that ends it. */
    private long until(int end, int longest) throws IOException {
        for (int count = 0; count <= longest && number(1) != end; count++) {}
        return 0;
    }

    /** Reads arguments as one number, low byte first. */
    private long number(int byteCount) throws IOException {
        long number = 0;
        for (int i = 0; i < byteCount; i++) {
            int value = readByte();
            arguments.add(value);
            number |= (long) value << (8 * i);
        }
        return number;
    }

    private int readByte() throws IOException {
        int value = in.read();
        if (value < 0) {
            throw new EOFException();
        }
        return value;
    }

    private static String spell(int value) {
        if (value < CONTROLS.size()) {
            return CONTROLS.get(value);
        }
        return value < 0x7F ? Character.toString(value) : "0x%02X".formatted(value);
    }
}
