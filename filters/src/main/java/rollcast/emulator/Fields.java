package rollcast.emulator;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** Reads the lines of a label language. It never reads ahead, since raw picture data may follow any field. */
final class Fields {
    static final String STATUS_REQUEST = "ESC ! ?";

    /** The largest number in any field. It bounds the memory that a form takes. */
    private static final int MAX_NUMBER = 32767;

    private static final int MAX_CHARACTERS = 80;

    /** A line that a printer would not understand. */
    static final class Unreadable extends IOException {
        private static final long serialVersionUID = 1;
    }

    private final InputStream in;
    private boolean lineEnded;

    Fields(InputStream in) {
        this.in = in;
    }

    /** The first word of a line; empty for a byte of white space or filler, and nothing if the input has ended. */
    Optional<String> name() throws IOException {
        int first = in.read();
        lineEnded = first <= ' ' || first == 0xFF;
        if (first == 0x1B) {
            byte[] rest = data(2);
            return Optional.of("ESC %c %c".formatted(rest[0] & 0xFF, rest[1] & 0xFF));
        }
        return first < 0 ? Optional.empty() : Optional.of(lineEnded ? "" : ((char) first + upTo(' ')).strip());
    }

    /** The text up to a separator or the end of the line; empty once the line has ended. */
    String upTo(char separator) throws IOException {
        StringBuilder text = new StringBuilder();
        while (!lineEnded) {
            char next = (char) (data(1)[0] & 0xFF);
            lineEnded = next == '\n';
            if (next == separator) {
                break;
            }
            if (text.length() < MAX_CHARACTERS) {
                text.append(next);
            }
        }
        return text.toString().strip();
    }

    int number(char separator) throws IOException {
        return number(upTo(separator));
    }

    static int number(String text) throws Unreadable {
        if (!text.matches("\\d{1,5}") || Integer.parseInt(text) > MAX_NUMBER) {
            throw new Unreadable();
        }
        return Integer.parseInt(text);
    }

    void endLine() throws IOException {
        upTo('\n');
    }

    byte[] data(int count) throws IOException {
        byte[] data = in.readNBytes(count);
        if (data.length < count) {
            throw new EOFException();
        }
        return data;
    }
}
