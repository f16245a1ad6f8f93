package rollcast.device;

import java.util.Deque;
import java.util.stream.Stream;
import rollcast.language.Command;

/** Something that a ready printer is put to. If it ends in an exception, it is not known how much of it was done. */
sealed interface Task permits Delivery, CommandTask {
    /** Does what can be done now, and says whether the task has ended. */
    boolean advance() throws DataLoss;

    FlowControl flow();

    /** The length of its longest command. */
    int commandBytes();

    static int longest(Stream<Command> commands) {
        return commands.mapToInt(command -> command.bytes().length).max().orElse(0);
    }

    /** Takes from the queue what the flow has room for, and says whether that was all. */
    static boolean offerAll(Deque<Command> commands, FlowControl flow) throws DataLoss {
        while (!commands.isEmpty() && flow.offer(commands.getFirst())) {
            commands.removeFirst();
        }
        return commands.isEmpty();
    }
}
