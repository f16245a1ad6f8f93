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
    private static final Map<Integer, String> CONTROLS = Map.of(
            0x00, "NUL", 0x04, "EOT", 0x05, "ENQ", 0x09, "HT", 0x0A, "LF", 0x0C, "FF", 0x0D, "CR", 0x14, "DC4", 0x20,
            "SP");

    /** Commands of fixed length: line n lists those with n arguments. */
    private static final Map<String, Integer> ARGUMENT_COUNTS = byLine(
            "NUL, HT, LF, FF, CR, ESC @, ESC 2, ESC i, ESC m, ESC v, FS &, FS ., DC2 T",
            "DLE EOT, DLE ENQ, DC2 #, ESC SP, ESC !, ESC %, ESC -, ESC 3, ESC =, ESC E, ESC G, ESC J, ESC M, ESC R,"
                    + " ESC V, ESC a, ESC d, ESC t, ESC {, FS !, GS !, GS /, GS B, GS H, GS I, GS a, GS f, GS h,"
                    + " GS r, GS w",
            "ESC $, ESC \\, ESC B, ESC c, FS p, GS L, GS P, GS W",
            "ESC 7, ESC p");

    private final InputStream in;
    private final int headBytes;
    private final List<Integer> arguments = new ArrayList<>();
    private long dataLeft;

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
        String name = readName(first);
        long length = readArguments(name);
        dataLeft = Math.max(0, length);
        return Optional.of(new Instruction(name, length >= 0, List.copyOf(arguments), dataLeft));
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
        while (dataLeft > 0) {
            data(4096);
        }
    }

    private String readName(int first) throws IOException {
        String prefix = PREFIXES.get(first);
        if (prefix == null) {
            return spell(first);
        }
        int second = readByte();
        String name = prefix + " " + spell(second);
        return second == '(' || name.equals("GS 8") ? name + " " + spell(readByte()) : name;
    }

    /** Returns the length of the data that follows the arguments, or -1 for an unknown command. */
    private long readArguments(String name) throws IOException {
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
            case "GS k" -> number(1) >= 65 ? number(1) : untilNul();
            case "ESC D" -> untilNul();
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

    /** Reads arguments that imply no data. */
    private long fixed(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            arguments.add(readByte());
        }
        return 0;
    }

    /** Reads arguments up to a NUL. No such list is longer than 255. */
    private long untilNul() throws IOException {
        long last = -1;
        while (last != 0 && arguments.size() <= 256) {
            last = number(1);
        }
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
        if (value > 0x20 && value < 0x7F) {
            return Character.toString(value);
        }
        String control = CONTROLS.get(value);
        return control == null ? "0x%02X".formatted(value) : control;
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
