package rollcast.transport.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.util.Optional;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.setting.SettingException;
import rollcast.transport.DeviceUri;
import rollcast.transport.Link;
import rollcast.transport.LinkException;
import rollcast.transport.Traits;
import rollcast.transport.Transport;

/** {@code queue:NAME}. While the queue is missing or stopped, jobs wait in Rollcast, where their owner sees why. */
public final class QueueTransport implements Transport {
    private final String name;
    private final Spooler spooler;
    private final LoopGuard loops;

    private QueueTransport(String name, Spooler spooler, LoopGuard loops) {
        this.name = name;
        this.spooler = spooler;
        this.loops = loops;
    }

    public static Transport of(DeviceUri uri, Spooler spooler, LoopGuard loops) {
        return new QueueTransport(name(uri.address()), spooler, loops);
    }

    /** The name in an address. It is written as it is, or with escapes such as %20. */
    static String name(String address) {
        String name = DeviceUri.unescaped(address);
        if (name.isBlank() || name.matches("(?s).*\\p{Cc}.*")) {
            throw new SettingException(MessageCode.BAD_QUEUE_ADDRESS.with(address));
        }
        return name;
    }

    public static String address(String name) {
        return URLEncoder.encode(name, UTF_8).replace("+", "%20");
    }

    @Override
    public Traits traits() {
        return new Traits(Traits.Medium.PLAIN_FILE, true, 0);
    }

    @Override
    public void refuseLoop() {
        try {
            if (find().filter(loops::leadsBack).isPresent()) {
                throw new SettingException(MessageCode.QUEUE_LEADS_BACK.with(name));
            }
        } catch (LinkException spoolerIsDown) {
            // Each link checks again.
        }
    }

    @Override
    public Link open() throws IOException {
        try {
            spooler.checkAccess(ready().name());
        } catch (IOException e) {
            throw QueueLink.explained(name, e);
        }
        return new QueueLink(name, this);
    }

    Spooler.QueueDocument begin() throws IOException {
        Spooler.Queue queue = ready();
        return spooler.begin(queue.name(), loops.titleFor(queue));
    }

    /** The queue, if a job sent to it now would go on to its printer. */
    Spooler.Queue ready() throws LinkException {
        Spooler.Queue queue = find().orElseThrow(() -> new LinkException(MessageCode.QUEUE_MISSING.with(name)));
        if (loops.leadsBack(queue)) {
            throw new LinkException(MessageCode.QUEUE_LEADS_BACK.with(name));
        }
        if (queue.isStopped()) {
            throw new LinkException(MessageCode.QUEUE_STOPPED.with(name));
        }
        return queue;
    }

    /** Finds the queue, ignoring case as Windows and CUPS do. */
    private Optional<Spooler.Queue> find() throws LinkException {
        try {
            return spooler.queues().stream()
                    .filter(queue -> queue.name().equalsIgnoreCase(name))
                    .findFirst();
        } catch (IOException e) {
            throw new LinkException(MessageCode.SPOOLER_DOWN.with(Message.of(e)), e);
        }
    }
}
