package rollcast.escpos;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** Reads a till's bytes as whole commands. */
public final class RawReader {
    /** More than the tallest picture that an 80 mm printer can be sent in one command. */
    private static final int MAX_COMMAND_BYTES = 5 << 20;

    /** A command promises more data than any picture has. */
    public static final class TooLong extends IOException {
        private TooLong(Instruction command) {
            super(command.name() + " announces " + command.dataBytes() + " bytes, which no printer takes");
        }
    }

    private final ByteArrayOutputStream taken = new ByteArrayOutputStream();
    private final CommandSplitter splitter;

    public RawReader(InputStream in, int headDots) {
        InputStream recorded = new FilterInputStream(in) {
            @Override
            public int read() throws IOException {
                int value = super.read();
                if (value >= 0) {
                    taken.write(value);
                }
                return value;
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = super.read(into, offset, length);
                taken.write(into, offset, Math.max(0, count));
                return count;
            }
        };
        splitter = new CommandSplitter(recorded, headDots);
    }

    /** Nothing at the end of the stream. A command that it cuts off is dropped, since it would swallow the next job. */
    public Optional<RawCommand> next() throws IOException {
        taken.reset();
        try {
            Optional<Instruction> instruction = splitter.next();
            if (instruction.isPresent() && instruction.get().dataBytes() > MAX_COMMAND_BYTES) {
                throw new TooLong(instruction.get());
            }
            splitter.skipData();
            return instruction.map(whole -> new RawCommand(whole, taken.toByteArray()));
        } catch (EOFException cutOff) {
            return Optional.empty();
        }
    }
}
