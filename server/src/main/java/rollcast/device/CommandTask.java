package rollcast.device;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import rollcast.language.Command;

/** A few commands that belong to no job. */
final class CommandTask implements Task {
    private final FlowControl flow;
    private final Deque<Command> commands;
    private final int commandBytes;
    private final Runnable whenDone;

    CommandTask(FlowControl flow, List<Command> commands, Runnable whenDone) {
        this.flow = flow;
        this.commands = new ArrayDeque<>(commands);
        this.commandBytes = Task.longest(commands.stream());
        this.whenDone = whenDone;
    }

    @Override
    public boolean advance() throws DataLoss {
        boolean done = Task.offerAll(commands, flow) && flow.finish();
        if (done) {
            whenDone.run();
        }
        return done;
    }

    @Override
    public FlowControl flow() {
        return flow;
    }

    @Override
    public int commandBytes() {
        return commandBytes;
    }
}
