package rollcast.status;

import java.util.Collection;

/** What an ESC/POS printer in these conditions would say. */
public record Answers(Collection<Condition> conditions, boolean drawerPinHigh) {
    /** To {@code DLE EOT n}, for n from 1 to 4. */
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

    /** To {@code GS r 1} and {@code ESC v}. */
    public byte paper() {
        return (byte) (bit(Condition.PAPER_LOW, 0x03) | bit(Condition.PAPER_OUT, 0x0F));
    }

    /** To {@code GS r 2} and {@code ESC u}. */
    public byte drawer() {
        return (byte) (drawerPinHigh ? 1 : 0);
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
