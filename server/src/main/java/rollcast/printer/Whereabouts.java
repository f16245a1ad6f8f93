package rollcast.printer;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.setting.Settings;
import rollcast.transport.DeviceUri;
import rollcast.transport.HardwareAddress;

/**
 * What Rollcast has learnt of a network printer since its owner last gave its address.
 *
 * @param hardware empty before the first connection, and for a printer behind a router
 * @param givenHost the IP address that the owner gave, if the printer has been followed from there
 * @param change the latest move or replacement
 */
public record Whereabouts(Optional<HardwareAddress> hardware, Optional<String> givenHost, Optional<Change> change) {
    public static final Whereabouts UNKNOWN = new Whereabouts(Optional.empty(), Optional.empty(), Optional.empty());

    /** A change that Rollcast made by itself, and so reports to the owner. */
    public sealed interface Change {
        Instant at();

        /** The rest of a sentence that begins with the printer's name. */
        Message words();
    }

    public record Move(String fromHost, String toHost, Instant at) implements Change {
        @Override
        public Message words() {
            return MessageCode.PRINTER_MOVED.with(fromHost, toHost);
        }
    }

    public record Replacement(String host, Instant at) implements Change {
        @Override
        public Message words() {
            return MessageCode.PRINTER_REPLACED.with(host);
        }
    }

    public boolean has(HardwareAddress address) {
        return hardware.equals(Optional.of(address));
    }

    /** Whether the printer that is now at {@code current} came there from the address of {@code declared}. */
    boolean wasFollowedFrom(DeviceUri declared, DeviceUri current) {
        return hardware.isPresent()
                && givenHost
                        .map(current::withHost)
                        .filter(declared::isSameDevice)
                        .isPresent();
    }

    Whereabouts firstSeenAs(HardwareAddress seen) {
        return hardware.isPresent() ? this : new Whereabouts(Optional.of(seen), givenHost, change);
    }

    /** Forgets the hardware address, so that the next device that answers at the printer's address is accepted. */
    public Whereabouts withoutHardware() {
        return new Whereabouts(Optional.empty(), givenHost, change);
    }

    Whereabouts withoutGivenHost() {
        return new Whereabouts(hardware, Optional.empty(), change);
    }

    Whereabouts after(Move move) {
        return new Whereabouts(hardware, givenHost.or(() -> Optional.of(move.fromHost())), Optional.of(move));
    }

    public Whereabouts after(Replacement replacement) {
        return new Whereabouts(hardware, givenHost, Optional.of(replacement));
    }

    /** Reads its own keys, and ignores those of {@link Proven}, which is stored in the same query. */
    static Whereabouts of(String query) {
        Map<String, String> stored = Settings.fromQuery(query).given();
        String host = stored.getOrDefault("changed-host", "");
        String from = stored.getOrDefault("moved-from", "");
        return new Whereabouts(
                HardwareAddress.parse(stored.getOrDefault("hardware", "")),
                Optional.ofNullable(stored.get("given-host")),
                Optional.ofNullable(stored.get("changed-at"))
                        .map(Instant::parse)
                        .map(at -> from.isEmpty() ? new Replacement(host, at) : new Move(from, host, at)));
    }

    String toQuery() {
        Map<String, String> stored = new HashMap<>();
        hardware.ifPresent(address -> stored.put("hardware", address.text()));
        givenHost.ifPresent(host -> stored.put("given-host", host));
        change.ifPresent(latest -> {
            stored.put("changed-at", latest.at().toString());
            if (latest instanceof Move move) {
                stored.put("moved-from", move.fromHost());
                stored.put("changed-host", move.toHost());
            } else if (latest instanceof Replacement replacement) {
                stored.put("changed-host", replacement.host());
            }
        });
        return new Settings(stored).toQuery();
    }
}
