package rollcast.escpos;

import java.util.List;

/**
 * The start of one ESC/POS command.
 *
 * @param name as manuals write it, such as {@code GS v} or {@code GS ( H}; {@link #TEXT} for a character
 * @param known false if the command's length is not known, so that its arguments will be read as commands
 * @param arguments the bytes between the name and the data, each 0 to 255
 * @param dataBytes how many bytes follow the arguments, not counting any {@linkplain CommandSplitter#nextPart parts}
 */
public record Instruction(String name, boolean known, List<Integer> arguments, long dataBytes) {
    public static final String TEXT = "text";

    public Op op() {
        return Op.named(name);
    }

    public int argument(int index) {
        return arguments.get(index);
    }

    /** Two arguments as one number, low byte first. */
    public int word(int index) {
        return argument(index) | argument(index + 1) << 8;
    }
}
