package rollcast.worker;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import rollcast.document.DocumentException.Problem;
import rollcast.message.Message;

/** How a request ended. */
sealed interface RenderResult {

    /** The result is in the request's output file. */
    record Rendered(int lengthMm, String layout, List<Message> warnings) implements RenderResult {}

    /** The document is at fault. */
    record Rejected(Problem problem, Message message) implements RenderResult {}

    /** The server is at fault, so the job must wait and not be aborted. */
    record Postponed(Message message) implements RenderResult {}

    /** Every worker that took it up died. */
    record Crashed() implements RenderResult {}

    /** The rendering was stopped, because nobody waits for it any more, or because it needs a worker. */
    record Withdrawn() implements RenderResult {}

    /** No end yet: a worker has started, or has taken up a request. */
    record Begun() implements RenderResult {}

    default void write(DataOutputStream out) throws IOException {
        if (this instanceof Rejected rejected) {
            out.writeByte('X');
            out.writeUTF(rejected.problem().name());
            out.writeUTF(rejected.message().encode());
        } else if (this instanceof Postponed postponed) {
            out.writeByte('P');
            out.writeUTF(postponed.message().encode());
        } else if (this instanceof Rendered rendered) {
            out.writeByte('R');
            out.writeInt(rendered.lengthMm());
            out.writeUTF(rendered.layout());
            out.writeUTF(Message.encodeLines(rendered.warnings()));
        } else {
            out.writeByte('B');
        }
        out.flush();
    }

    static RenderResult read(DataInputStream in) throws IOException {
        return switch (in.readByte()) {
            case 'R' -> new Rendered(in.readInt(), in.readUTF(), Message.decodeLines(in.readUTF()));
            case 'X' -> new Rejected(Problem.valueOf(in.readUTF()), Message.decode(in.readUTF()));
            case 'B' -> new Begun();
            case 'P' -> new Postponed(Message.decode(in.readUTF()));
            default -> throw new IOException("the render worker wrote something other than a result");
        };
    }
}
