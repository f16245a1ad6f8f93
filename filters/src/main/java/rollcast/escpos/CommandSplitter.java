package rollcast.escpos;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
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

    /** Commands of fixed length: line n lists those with n arguments. */
    private static final Map<String, Integer> ARGUMENT_COUNTS = byLine(
            "NUL, BEL, HT, LF, FF, CR, CAN, DC2 T, ESC FF, ESC SO, ESC DC4, ESC 2, ESC <, ESC @, ESC L, ESC S, ESC i,"
                    + " ESC m, ESC q, ESC v, FS &, FS ., GS FF, GS :, GS c",
            "DLE ENQ, DC2 #, ESC SP, ESC !, ESC %, ESC -, ESC 3, ESC 9, ESC =, ESC ?, ESC C, ESC E, ESC F, ESC G,"
                    + " ESC J, ESC K, ESC M, ESC R, ESC T, ESC U, ESC V, ESC a, ESC d, ESC e, ESC r, ESC t, ESC u,"
                    + " ESC {, FS !, FS -, FS C, FS P, FS W, GS !, GS /, GS B, GS E, GS H, GS I, GS T, GS Z, GS a,"
                    + " GS b, GS f, GS h, GS j, GS r, GS w, GS x",
            "ESC $, ESC 8, ESC B, ESC \\, ESC c, ESC f, FS ?, FS S, FS p, GS $, GS L, GS P, GS W, GS \\",
            "ESC 7, ESC p, GS ^, GS z",
            "GS g");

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

    /** Reads up to the next command's data. Gives nothing if the stream ends between commands. */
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
        long length = name.equals("FS q") ? number(2) * number(2) * 8 : number(1) * characterColumnBytes;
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
        Integer count = ARGUMENT_COUNTS.get(name);
        if (count != null) {
            return fixed(count);
        }
        return switch (name) {
            case "GS v" -> fixed(2) + number(2) * number(2);
            case "DC2 V", "DC2 v" -> number(2) * headBytes;
            case "DC2 *" -> number(1) * number(1);
            case "ESC *" -> (number(1) >= 32 ? 3 : 1) * number(2);
            case "GS *" -> number(1) * number(1) * 8;
            case "GS 8 L" -> number(4);
            case "GS V" -> fixed(number(1) >= 65 ? 1 : 0);
            case "GS k" -> barcode(number(1));
            case "ESC Z" -> fixed(3) + number(2);
            case "ESC D" -> until(0, LONGEST_LIST);
            case "ESC W" -> fixed(8);
            case "ESC &" -> {
                characterColumnBytes = number(1);
                long first = number(1);
                yield parts(number(1) - first + 1);
            }
            case "FS q" -> parts(number(1));
            case "FS 2" -> fixed(2) + KANJI_BYTES;
            case "FS g" -> {
                boolean writes = number(1) == '1';
                long length = fixed(5) + number(2);
                yield writes ? length : 0;
            }
            case "GS C" -> counter(number(1));
            // A Windows bitmap follows. Its length counts its own first six bytes.
            case "GS D" -> Math.max(0, fixed(1) + fixed(number(1) == 67 ? 5 : 4) + fixed(2) + number(4) - 6);
            case "GS Q" -> fixed(2) + number(2) * number(2);
            case "DLE EOT" -> fixed(List.of(7L, 8L, 18L).contains(number(1)) ? 1 : 0);
            case "DLE DC4" ->
                switch ((int) number(1)) {
                    case 3 -> fixed(5);
                    case 7 -> fixed(1);
                    case 8 -> fixed(7);
                    default -> fixed(2);
                };
            default -> name.contains(" ( ") ? number(2) : -1;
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

    private static Map<String, Integer> byLine(String... lines) {
        Map<String, Integer> counts = new HashMap<>();
        for (int count = 0; count < lines.length; count++) {
            for (String name : lines[count].split(", ", -1)) {
                counts.put(name, count);
            }
        }
        return Map.copyOf(counts);
    }
}
