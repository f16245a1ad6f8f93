package rollcast.device;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import rollcast.language.Command;

/** A few commands that belong to no job. */
final class Chore implements Task {
    private final Flow flow;
    private final Deque<Command> commands;
    private final int commandBytes;
    private final Runnable whenDone;

    Chore(Flow flow, List<Command> commands, Runnable whenDone) {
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
    public Flow flow() {
        return flow;
    }

    @Override
    public int commandBytes() {
        return commandBytes;
    }
}
