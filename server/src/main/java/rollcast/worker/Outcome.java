package rollcast.worker;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import rollcast.document.DocumentException.Problem;

/** How an order ended. */
sealed interface Outcome {
    /** The result is in the order's output file. */
    record Rendered(int lengthMm, String layout, List<String> warnings) implements Outcome {}

    /** The document is at fault. */
    record Rejected(Problem problem, String message) implements Outcome {}

    /** The server is at fault, so the job must wait and not be aborted. */
    record Postponed(String message) implements Outcome {}

    /** Every worker that took it up died. */
    record Crashed() implements Outcome {}

    /** It was stopped, since nobody waits for it now. */
    record Withdrawn() implements Outcome {}

    /** No end yet: a worker has started, or has taken up an order. */
    record Begun() implements Outcome {}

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

    static Outcome read(DataInputStream in) throws IOException {
        return switch (in.readByte()) {
            case 'R' ->
                new Rendered(in.readInt(), in.readUTF(), in.readUTF().lines().toList());
            case 'X' -> new Rejected(Problem.valueOf(in.readUTF()), in.readUTF());
            case 'B' -> new Begun();
            case 'P' -> new Postponed(in.readUTF());
            default -> throw new IOException("the render worker wrote something other than an outcome");
        };
    }

    /** A library's message can quote any amount of the document. */
    private static String shortened(String message) {
        return message.length() <= 500 ? message : message.substring(0, 500) + "…";
    }
}
