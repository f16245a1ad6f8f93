package rollcast.service;

import rollcast.access.Visitor;
import rollcast.device.DeviceState;
import rollcast.status.Condition;

/** What a visitor is told of a printer's state. Every front door passes the state through here. */
public final class Disclosure {
    /** How a message begins whose cause is here, such as a full disk. */
    private static final String ABOUT_SERVER = "The print server";

    private Disclosure() {}

    /** The reason why a link failed names the printer's address or path, which only the admin may know. */
    public static DeviceState of(DeviceState device, Visitor visitor) {
        boolean isAboutLink = device.conditions().contains(Condition.UNREACHABLE)
                && !device.message().startsWith(ABOUT_SERVER);
        return visitor.isAdmin() || !isAboutLink
                ? device
                : new DeviceState(
                        device.conditions(), Condition.UNREACHABLE.message(), device.drawerPinHigh(), device.since());
    }
}
