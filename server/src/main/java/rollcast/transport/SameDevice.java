package rollcast.transport;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Tells whether two addresses lead to one device. It looks names up and follows links, so it may take a moment. */
public final class SameDevice {
    private SameDevice() {}

    public static boolean holds(DeviceUri one, DeviceUri other) {
        if (one.scheme().equals("virtual") || !one.scheme().equals(other.scheme())) {
            return false;
        }
        try {
            return one.isSameDevice(other) || resolveAlike(one, other);
        } catch (IOException | InvalidPathException notThere) {
            return false;
        }
    }

    private static boolean resolveAlike(DeviceUri one, DeviceUri other) throws IOException {
        Optional<HostPort> first = HostPort.of(one);
        Optional<HostPort> second = HostPort.of(other);
        if (first.isPresent() && second.isPresent()) {
            return first.get().port() == second.get().port()
                    && !Collections.disjoint(addresses(first.get()), addresses(second.get()));
        }
        return !one.scheme().equals("usb")
                && Path.of(one.address())
                        .toRealPath()
                        .equals(Path.of(other.address()).toRealPath());
    }

    private static List<InetAddress> addresses(HostPort place) throws IOException {
        return List.of(InetAddress.getAllByName(place.host()));
    }
}
