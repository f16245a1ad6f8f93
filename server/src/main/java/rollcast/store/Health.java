package rollcast.store;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.message.Message;
import rollcast.message.MessageCode;

/** The current problems of the server's parts. Each part raises and clears its own. */
public final class Health {
    private static final Logger LOG = LoggerFactory.getLogger(Health.class);

    private final Map<Object, CurrentProblem> byPart = new ConcurrentHashMap<>();

    /** Raises a part's problem. It is logged only once while it lasts. */
    public void raise(Object part, CurrentProblem problem, @Nullable Throwable cause) {
        if (!problem.equals(byPart.put(part, problem))) {
            LOG.error("{}", problem.message(), cause);
        }
    }

    public void raise(Object part, CurrentProblem problem) {
        raise(part, problem, null);
    }

    public void raise(Object part, Message fault, Throwable cause) {
        raise(part, CurrentProblem.fault(fault), cause);
    }

    public boolean has(Object part) {
        return byPart.containsKey(part);
    }

    public void clear(Object part) {
        byPart.remove(part);
    }

    /** Clears every problem that has this code. */
    public void dismiss(MessageCode code) {
        byPart.values().removeIf(problem -> problem.message().code() == code);
    }

    public List<CurrentProblem> problems() {
        return List.copyOf(byPart.values());
    }

    /** Why a job that is sent now would not print, on any printer. */
    public Optional<Message> blocker() {
        return byPart.values().stream()
                .filter(problem -> problem.severity() == CurrentProblem.Severity.BLOCKING)
                .map(CurrentProblem::message)
                .min(Comparator.comparing(Message::code));
    }
}
