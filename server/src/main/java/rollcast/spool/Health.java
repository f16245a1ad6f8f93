package rollcast.spool;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.message.Message;

/** The faults of the server's own parts that have not yet passed. A printer that is out of paper is not among them. */
public final class Health {
    private static final Logger LOG = LoggerFactory.getLogger(Health.class);

    private final Map<Object, Message> byPart = new ConcurrentHashMap<>();

    /** A fault that goes on is logged once. */
    public void raise(Object part, Message fault, Throwable cause) {
        if (!fault.equals(byPart.put(part, fault))) {
            LOG.error("{}", fault, cause);
        }
    }

    public void clear(Object part) {
        byPart.remove(part);
    }

    public List<Message> faults() {
        return byPart.values().stream()
                .distinct()
                .sorted(Comparator.comparing(Message::encode))
                .toList();
    }
}
