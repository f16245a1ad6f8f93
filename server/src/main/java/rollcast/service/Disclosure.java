package rollcast.service;

import java.util.List;
import java.util.Set;
import rollcast.access.Visitor;
import rollcast.device.DeviceState;
import rollcast.message.MessageCode;
import rollcast.status.Condition;

/** What a visitor is told of a printer's state. Every front door passes the state through here. */
public final class Disclosure {
    /** Causes that lie in the server, and so name no address. */
    private static final Set<MessageCode> ABOUT_SERVER = Set.of(MessageCode.DISK_FAULT, MessageCode.SERVER_FAULT);

    private Disclosure() {}

    /** The reason why a link failed names the printer's address or path, which only the admin may know. */
    public static DeviceState of(DeviceState device, Visitor visitor) {
        boolean isAboutLink = device.conditions().contains(Condition.UNREACHABLE)
                && !ABOUT_SERVER.contains(device.message().mainCode());
        return visitor.isAdmin() || !isAboutLink
                ? device
                : new DeviceState(
                        device.conditions(),
                        List.of(MessageCode.UNREACHABLE.with()),
                        device.drawerPinHigh(),
                        device.since());
    }
}
