package rollcast.service;

import rollcast.access.Visitor;
import rollcast.device.DeviceState;
import rollcast.status.Condition;

/** What a visitor is told of a printer's state. Every front door passes the state through here. */
public final class Disclosure {
    private Disclosure() {}

    /** The reason why a link failed names the printer's address or path, which only the admin may know. */
    public static DeviceState of(DeviceState device, Visitor visitor) {
        return visitor.isAdmin() || !device.conditions().contains(Condition.UNREACHABLE)
                ? device
                : new DeviceState(
                        device.conditions(), Condition.UNREACHABLE.message(), device.drawerPinHigh(), device.since());
    }
}
