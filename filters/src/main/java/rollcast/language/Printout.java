package rollcast.language;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import rollcast.message.Message;

/**
 * A whole job in the printer's own language, copies included.
 *
 * @param pages in the order of printing; a page holds the cut that follows it
 * @param layout the steps by which pages were fitted, such as "as-is, reflow"
 * @param warningMessages one for each way in which the paper differs from the document
 */
public record Printout(List<Command> setup, List<List<Command>> pages, String layout, Set<Message> warningMessages) {
    private static final String RAW = "raw";

    public Printout(List<Command> setup, List<List<Command>> pages, String layout, List<String> warnings) {
        this(setup, pages, layout, Message.ofTexts(warnings));
    }

    public List<String> warnings() {
        return Message.texts(warningMessages);
    }

    public Printout(List<Command> setup, List<List<Command>> pages, String layout) {
        this(setup, pages, layout, List.of());
    }

    public Printout withWarnings(List<String> sentences) {
        return new Printout(setup, pages, layout, List.copyOf(sentences));
    }

    public Printout withWarningMessages(Collection<Message> messages) {
        return new Printout(setup, pages, layout, Message.setOf(messages));
    }

    public Stream<Command> commands() {
        return Stream.concat(setup.stream(), pages.stream().flatMap(List::stream));
    }

    public byte[] bytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        commands().forEach(command -> bytes.writeBytes(command.bytes()));
        return bytes.toByteArray();
    }

    /** The job as it is sent where nothing else resets the printer first: from a file, or by CUPS. */
    public Printout withReset(Language language) {
        return new Printout(
                Stream.concat(language.reset().stream(), setup.stream()).toList(), pages, layout, warningMessages);
    }

    /** Whether it is a till's own ESC/POS, passed on or drawn. */
    public boolean isRaw() {
        return steps().get(0).equals(RAW);
    }

    /** Whether any part is a till's own ESC/POS, which may leave the printer in any mode. */
    public boolean holdsRaw() {
        return steps().contains(RAW);
    }

    private List<String> steps() {
        return List.of(layout.split(", ", -1));
    }

    public long rows() {
        return commands().mapToLong(Command::rows).sum();
    }

    /** The form has no version: a stored printout is a cache, which the server empties when it starts. */
    public void write(DataOutputStream out) throws IOException {
        write(setup, out);
        out.writeInt(pages.size());
        for (List<Command> page : pages) {
            write(page, out);
        }
        out.writeUTF(layout);
        out.writeUTF(Message.encodeLines(warningMessages));
    }

    public static Printout read(DataInputStream in) throws IOException {
        List<Command> setup = readCommands(in);
        List<List<Command>> pages = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            pages.add(readCommands(in));
        }
        return new Printout(setup, List.copyOf(pages), in.readUTF(), Message.setOf(Message.decodeLines(in.readUTF())));
    }

    private static void write(List<Command> commands, DataOutputStream out) throws IOException {
        out.writeInt(commands.size());
        for (Command command : commands) {
            out.writeUTF(command.kind().name());
            out.writeInt(command.rows());
            out.writeInt(command.bytes().length);
            out.write(command.bytes());
        }
    }

    private static List<Command> readCommands(DataInputStream in) throws IOException {
        List<Command> commands = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            Command.Kind kind = Command.Kind.valueOf(in.readUTF());
            int rows = in.readInt();
            byte[] bytes = new byte[in.readInt()];
            in.readFully(bytes);
            commands.add(new Command(kind, bytes, rows));
        }
        return List.copyOf(commands);
    }
}
