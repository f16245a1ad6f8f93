package rollcast.worker;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import rollcast.document.DocumentException.Problem;

/** How a request ended. */
sealed interface RenderResult {
    int MAX_MESSAGE_CHARS = 500;

    /** The result is in the request's output file. */
    record Rendered(int lengthMm, String layout, List<String> warnings) implements RenderResult {}

    /** The document is at fault. */
    record Rejected(Problem problem, String message) implements RenderResult {}

    /** The server is at fault, so the job must wait and not be aborted. */
    record Postponed(String message) implements RenderResult {}

    /** Every worker that took it up died. */
    record Crashed() implements RenderResult {}

    /** It was stopped, since nobody waits for it now, or since it needs a worker. */
    record Withdrawn() implements RenderResult {}

    /** No end yet: a worker has started, or has taken up a request. */
    record Begun() implements RenderResult {}

    default void write(DataOutputStream out) throws IOException {
        if (this instanceof Rejected rejected) {
            out.writeByte('X');
            out.writeUTF(rejected.problem().name());
            out.writeUTF(shortened(rejected.message()));
        } else if (this instanceof Postponed postponed) {
            out.writeByte('P');
            out.writeUTF(shortened(postponed.message()));
        } else if (this instanceof Rendered rendered) {
            out.writeByte('R');
            out.writeInt(rendered.lengthMm());
            out.writeUTF(rendered.layout());
            out.writeUTF(String.join("\n", rendered.warnings()));
        } else {
            out.writeByte('B');
        }
        out.flush();
    }

    static RenderResult read(DataInputStream in) throws IOException {
        return switch (in.readByte()) {
            case 'R' ->
                new Rendered(in.readInt(), in.readUTF(), in.readUTF().lines().toList());
            case 'X' -> new Rejected(Problem.valueOf(in.readUTF()), in.readUTF());
            case 'B' -> new Begun();
            case 'P' -> new Postponed(in.readUTF());
            default -> throw new IOException("the render worker wrote something other than a result");
        };
    }

    /** A library's message can quote any amount of the document. */
    private static String shortened(String message) {
        return message.length() <= MAX_MESSAGE_CHARS ? message : message.substring(0, MAX_MESSAGE_CHARS) + "…";
    }
}
