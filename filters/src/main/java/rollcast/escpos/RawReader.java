package rollcast.escpos;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads a till's bytes as whole commands. */
public final class RawReader {
    /** More than the tallest picture that an 80 mm printer can be sent in one command. */
    private static final int MAX_COMMAND_BYTES = 5 << 20;

    /** A command announces more data than any picture has. */
    public static final class TooLong extends IOException {
        private TooLong(Instruction command) {
            super(command.name() + " announces " + command.dataBytes() + " bytes, which no printer takes");
        }
    }

    private static final int KEPT_BUFFER_BYTES = 4096;

    private ByteArrayOutputStream taken = new ByteArrayOutputStream();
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

    /** Passes each complete command to the consumer. The bytes must be known to be valid. */
    public static void forEach(byte[] bytes, int headDots, Consumer<RawCommand> follower) {
        RawReader reader = new RawReader(new ByteArrayInputStream(bytes), headDots);
        try {
            for (Optional<RawCommand> next = reader.next(); next.isPresent(); next = reader.next()) {
                follower.accept(next.get());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * The next command; empty at the end of the stream. A truncated command is dropped, since it would swallow the next
     * job.
     */
    public Optional<RawCommand> next() throws IOException {
        try {
            Optional<Instruction> instruction = splitter.next();
            if (instruction.isPresent() && instruction.get().dataBytes() > MAX_COMMAND_BYTES) {
                throw new TooLong(instruction.get());
            }
            splitter.skipData();
            return instruction.map(whole -> new RawCommand(whole, taken.toByteArray()));
        } catch (EOFException cutOff) {
            return Optional.empty();
        } finally {
            // Free a large buffer, since a till may stay connected for days.
            taken = taken.size() > KEPT_BUFFER_BYTES ? new ByteArrayOutputStream() : taken;
            taken.reset();
        }
    }
}
