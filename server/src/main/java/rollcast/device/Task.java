package rollcast.device;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import rollcast.language.Command;

/** A job, a drawer pulse or a slip for a ready printer. After an exception, it is unknown how much was done. */
class Task {
    final Sender sender;

    /** The length of its longest command. */
    final int commandBytes;

    /** The commands to send next. */
    final Deque<Command> queued = new ArrayDeque<>();

    private final Runnable whenDone;

    Task(Sender sender, List<Command> commands, int commandBytes, Runnable whenDone) {
        this.sender = sender;
        this.commandBytes = Math.max(commandBytes, longest(commands.stream()));
        this.whenDone = whenDone;
        queued.addAll(commands);
    }

    static int longest(Stream<Command> commands) {
        return commands.mapToInt(command -> command.bytes().length).max().orElse(0);
    }

    /** Does what can be done now, and returns whether the task has ended. */
    boolean advance() throws DataLoss {
        return trySendQueued() && tryEnd(whenDone);
    }

    final boolean trySendQueued() throws DataLoss {
        while (!queued.isEmpty() && sender.offer(queued.getFirst())) {
            queued.removeFirst();
        }
        return queued.isEmpty();
    }

    final boolean tryEnd(Runnable record) throws DataLoss {
        boolean isFinished = sender.tryFinish();
        if (isFinished) {
            record.run();
        }
        return isFinished;
    }
}
