package rollcast.printer;

import java.io.IOException;
import java.net.InetAddress;
import java.util.Optional;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.transport.HardwareAddress;
import rollcast.transport.LinkException;
import rollcast.transport.NeighbourTable;
import rollcast.transport.PeerCheck;

/**
 * Learns a printer's hardware address at its first connection, and afterwards refuses a link to a device with a
 * different one. An open link needs no check: a device that takes over the IP address does not know the connection, and
 * resets it.
 *
 * @param linked the printer as it was when its transport was made
 */
record HardwareCheck(Printer linked, Printers printers, NeighbourTable table) implements PeerCheck {
    /**
     * Refuses another printer's address before connecting. Most printers take one connection at a time, so even an
     * empty one could disturb that printer's job.
     */
    @Override
    public void beforeConnect(InetAddress peer) throws IOException {
        Optional<Message> refusal = table.at(peer).flatMap(seen -> refusal(peer, seen));
        if (refusal.isPresent()) {
            // Refresh the entry: it may be stale, and without a connection the system would not check it.
            NeighbourTable.refresh(peer);
            throw new LinkException(refusal.get());
        }
    }

    @Override
    public void afterConnect(InetAddress peer) throws IOException {
        Optional<HardwareAddress> seen = table.at(peer);
        Optional<Message> refusal = seen.flatMap(hardware -> refusal(peer, hardware));
        if (refusal.isPresent()) {
            throw new LinkException(refusal.get());
        }
        seen.ifPresent(hardware -> printers.locate(linked, known -> known.firstSeenAs(hardware)));
    }

    private Optional<Message> refusal(InetAddress peer, HardwareAddress seen) {
        return printers.withId(linked.id())
                .flatMap(Printer::followedHardware)
                .filter(own -> !own.equals(seen))
                .map(own -> printers.all().stream()
                        .filter(other -> other.whereabouts().has(seen))
                        .map(other -> MessageCode.ADDRESS_OF_OTHER_PRINTER.with(
                                peer.getHostAddress(), new Identity(other).displayName()))
                        .findFirst()
                        .orElseGet(() -> MessageCode.ADDRESS_OF_OTHER_DEVICE.with(peer.getHostAddress())));
    }
}
