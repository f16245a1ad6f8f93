package rollcast.escpos;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Collection;
import rollcast.status.Condition;

/** The status bytes that an ESC/POS printer in these conditions would send. */
public record Answers(Collection<Condition> conditions, boolean drawerPinHigh) {
    /** The answer to {@code DLE EOT n}, for n from 1 to 4. */
    public byte realTime(int n) {
        int bits = switch (n) {
            case 1 -> pinAndOffline();
            case 2 -> bit(Condition.COVER_OPEN, 0x04) | bit(Condition.PAPER_OUT, 0x20) | (errors() != 0 ? 0x40 : 0);
            case 3 -> errors();
            default -> bit(Condition.PAPER_LOW, 0x0C) | bit(Condition.PAPER_OUT, 0x6C);
        };
        return (byte) (0x12 | bits);
    }

    /** An automatic status frame. */
    public byte[] frame() {
        return new byte[] {
            (byte) (0x10 | pinAndOffline() | bit(Condition.COVER_OPEN, 0x20)), (byte) errors(), paper(), 0x0F
        };
    }

    /** The answer to {@code GS r 1} and {@code ESC v}. */
    public byte paper() {
        return (byte) (bit(Condition.PAPER_LOW, 0x03) | bit(Condition.PAPER_OUT, 0x0F));
    }

    /** The answer to {@code GS r 2} and {@code ESC u}. */
    public byte drawer() {
        return (byte) (drawerPinHigh ? 1 : 0);
    }

    /**
     * The answer to a request that a printer answers in sequence. The model number is that of an Epson TM-T88, which
     * tills know best.
     */
    public byte[] inTurn(RawCommand request, String make, String model, boolean hasCutter) {
        int n = request.at(2);
        return switch (request.op()) {
            case STATUS -> new byte[] {(n & 0x0F) == 2 ? drawer() : paper()};
            case PAPER_STATUS -> new byte[] {paper()};
            case DRAWER_STATUS -> new byte[] {drawer()};
            case PRINTER_ID ->
                switch (n) {
                    case 1, '1' -> new byte[] {0x20};
                    case 2, '2' -> new byte[] {(byte) (hasCutter ? 0x02 : 0)};
                    case 3, '3' -> new byte[] {0x01};
                    case 'A' -> block("Rollcast");
                    case 'B' -> block(make);
                    case 'C' -> block(model);
                    default -> n > 'A' ? block("") : new byte[0];
                };
            default ->
                request.bytes().length == 11 && request.at(5) == 48
                        ? ("7\"" + new String(request.bytes(), 7, 4, US_ASCII) + "\0").getBytes(US_ASCII)
                        : new byte[0];
        };
    }

    private static byte[] block(String text) {
        return ("_" + text.replaceAll("[^ -~]", "?") + "\0").getBytes(US_ASCII);
    }

    private int pinAndOffline() {
        return (drawerPinHigh ? 0x04 : 0) | (conditions.stream().anyMatch(Condition::stopsPrinting) ? 0x08 : 0);
    }

    private int errors() {
        return bit(Condition.ERROR, 0x04)
                | bit(Condition.CUTTER_JAM, 0x08)
                | bit(Condition.BROKEN, 0x20)
                | bit(Condition.OVERHEATED, 0x40);
    }

    private int bit(Condition condition, int bits) {
        return conditions.contains(condition) ? bits : 0;
    }
}
