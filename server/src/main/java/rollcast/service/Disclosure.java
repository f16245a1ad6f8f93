package rollcast.service;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import rollcast.access.Visitor;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.DeviceState;
import rollcast.status.Condition;

/** What a visitor is told of a printer's state. Every protocol passes the state through here. */
public final class Disclosure {
    /** The causes of a stop that anyone may see, since they name no address. Any other says why a link failed. */
    private static final Set<MessageCode> PUBLIC = Stream.concat(
                    Stream.of(Condition.values()).map(Condition::code),
                    Stream.of(
                            MessageCode.STALLED,
                            MessageCode.PAUSED,
                            MessageCode.DISK_FAULT,
                            MessageCode.DISK_LOW,
                            MessageCode.DISK_UNWRITABLE,
                            MessageCode.DATABASE_DAMAGED,
                            MessageCode.DATABASE_UNWRITABLE,
                            MessageCode.WORKER_CANNOT_START,
                            MessageCode.SERVER_FAULT,
                            MessageCode.SERVER_WAS_DOWN))
            .collect(toSet());

    private Disclosure() {}

    public static DeviceState of(DeviceState device, Visitor visitor) {
        List<Message> messages =
                device.messages().stream().map(cause -> of(cause, visitor)).toList();
        return new DeviceState(device.conditions(), messages, device.drawerPinHigh(), device.since());
    }

    /** The reason why a link failed names the printer's address or path, which only the admin may know. */
    static Message of(Message cause, Visitor visitor) {
        return visitor.isAdmin() || PUBLIC.contains(cause.code()) ? cause : MessageCode.UNREACHABLE.with();
    }
}
