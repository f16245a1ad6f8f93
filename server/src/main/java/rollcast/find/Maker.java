package rollcast.find;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.transport.HardwareAddress;

/** The makers whose printers answer a UDP broadcast. The same ports take packets that change a printer; these only ask. */
enum Maker {
    XPRINTER(9000, "XP0001FIND", "XP0001FOUND"),
    /** Zywell's printers answer it too. */
    RONGTA(1460, "MP4200FIND", "MP4200FOUND"),
    /** ENPC's query for a printer's basic facts. */
    EPSON(3289, "EPSONQ\3\0\0\0\0\0\0\0", "EPSONq\3\0\0\0\0\0"),
    STAR(22222, "STR_BCAST\0\0\0\0\0\0\0RQ1.0.0\0\0\034d1", "STR_BCAST\0\0\0\0\0\0\0RS");

    private static final int XPRINTER_HARDWARE_AT = 11;
    private static final int STAR_HARDWARE_AT = 0x4E;
    private static final int RONGTA_MODEL_AT = 34;
    private static final int EPSON_MODEL_AT = 19;
    private static final int STAR_MODEL_AT = 0xCC;

    private final int port;
    private final String query;
    private final String replyStart;

    Maker(int port, String query, String replyStart) {
        this.port = port;
        this.query = query;
        this.replyStart = replyStart;
    }

    int port() {
        return port;
    }

    byte[] query() {
        return query.getBytes(ISO_8859_1);
    }

    /** Parses a reply; empty if the packet is not this maker's reply. */
    Optional<Sighting> read(byte[] packet, InetAddress sender, int printingPort) {
        String reply = new String(packet, ISO_8859_1);
        if (!reply.startsWith(replyStart)) {
            return Optional.empty();
        }
        InetSocketAddress address = new InetSocketAddress(sender, printingPort);
        Sighting sighting = switch (this) {
            case XPRINTER -> new Sighting(address, "Xprinter or similar", "", Message.NONE);
            case RONGTA -> {
                String model = text(reply, RONGTA_MODEL_AT);
                yield new Sighting(address, model.isEmpty() ? "Rongta or similar" : "", model, Message.NONE);
            }
            case EPSON -> {
                // Epson's scanners and office printers answer too.
                String model = text(reply, EPSON_MODEL_AT);
                boolean receipts = model.matches("(TM|EU|UB)-.*|");
                yield new Sighting(address, "Epson", model, receipts ? Message.NONE : Sighting.NO_RECEIPT_PRINTER);
            }
            case STAR -> {
                String model = text(reply, STAR_MODEL_AT).replaceFirst(" *\\(.*", "");
                Message problem = model.startsWith("TSP1") ? MessageCode.TAKES_NO_ESCPOS.with() : Message.NONE;
                yield new Sighting(address, "Star", model, problem);
            }
        };
        return Optional.of(sighting.withHardware(hardwareAddress(packet)));
    }

    /**
     * The hardware address in a reply. The system cannot find it for a printer whose IP address is in another subnet.
     */
    private Optional<HardwareAddress> hardwareAddress(byte[] packet) {
        return switch (this) {
            case XPRINTER, RONGTA -> HardwareAddress.at(packet, XPRINTER_HARDWARE_AT);
            case STAR -> HardwareAddress.at(packet, STAR_HARDWARE_AT);
            case EPSON -> Optional.empty();
        };
    }

    private static String text(String reply, int at) {
        return reply.substring(Math.min(at, reply.length())).replaceFirst("(?s)[^ -~].*", "");
    }
}
