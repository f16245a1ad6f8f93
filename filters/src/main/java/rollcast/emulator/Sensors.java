package rollcast.emulator;

/** What a printer can tell about itself, and the bytes in which it says so. */
final class Sensors {
    private boolean low;
    private boolean empty;
    private boolean open;
    private boolean jammed;
    private boolean hot;
    private boolean broken;
    private boolean drawerOpen;
    private boolean notTaken;

    void sense(Event event) {
        switch (event) {
            case PAPER_LOW -> low = true;
            case PAPER_OUT, LOAD -> {
                empty = event == Event.PAPER_OUT;
                low = empty;
            }
            case COVER_OPEN, COVER_CLOSE -> open = event == Event.COVER_OPEN;
            case JAM -> jammed = true;
            case OVERHEAT, COOL -> hot = event == Event.OVERHEAT;
            case BREAK_DOWN -> broken = true;
            case DRAWER_OPEN, DRAWER_CLOSE -> drawerOpen = event == Event.DRAWER_OPEN;
            case LEAVE_RECEIPT, TAKE_RECEIPT -> notTaken = event == Event.LEAVE_RECEIPT;
            case POWER_CYCLE -> {
                jammed = false;
                broken = false;
            }
            case HANG_UP -> {}
        }
    }

    /** Returns whether there was a jam to clear. */
    boolean clearJam() {
        boolean was = jammed;
        jammed = false;
        return was;
    }

    boolean offline() {
        return empty || open || errors() != 0;
    }

    /** The answer to DLE EOT 1 to 4. Bits 1 and 4 are always set. */
    int realTimeStatus(int n, boolean seesReceipt) {
        int bits = switch (n) {
            case 1 -> bits(drawerOpen, 0x04) | bits(offline(), 0x08) | bits(notTaken && seesReceipt, 0x80);
            case 2 -> bits(open, 0x04) | bits(empty, 0x20) | bits(errors() != 0, 0x40);
            case 3 -> errors();
            default -> bits(low, 0x0C) | bits(empty, 0x60);
        };
        return 0x12 | bits;
    }

    /** The answer to GS r: the drawer for 2 or 50, otherwise the paper. */
    int queuedStatus(int n) {
        return n % 48 == 2 ? bits(drawerOpen, 0x01) : paper();
    }

    /** The answer to TSPL's ESC ! ?. */
    int labelStatus(boolean printing) {
        return bits(empty, 0x04) | bits(printing, 0x20) | bits(open, 0x40) | bits(errors() != 0, 0x80);
    }

    /** An ASB frame, with its first byte highest. */
    int frame() {
        int first = 0x10 | bits(drawerOpen, 0x04) | bits(offline(), 0x08) | bits(open, 0x20);
        return first << 24 | errors() << 16 | paper() << 8;
    }

    /** The bits of a frame that the argument of GS a selects: drawer, on or off line, errors, paper. */
    static int watchedBits(int mask) {
        return bits((mask & 1) != 0, 0x04000000)
                | bits((mask & 2) != 0, 0x28000000)
                | bits((mask & 4) != 0, 0x00FF0000)
                | bits((mask & 8) != 0, 0x0000FF00);
    }

    private int errors() {
        return bits(jammed, 0x08) | bits(broken, 0x20) | bits(hot, 0x40);
    }

    private int paper() {
        return bits(low, 0x03) | bits(empty, 0x0C);
    }

    private static int bits(boolean set, int bits) {
        return set ? bits : 0;
    }
}
