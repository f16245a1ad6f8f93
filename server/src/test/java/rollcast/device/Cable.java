package rollcast.device;

/** The way to a simulated printer. */
enum Cable {
    NETWORK("socket://printer.invalid?", 0, true),
    /** A serial printer behind a network adapter, whose connection outlives the printer's power. */
    BRIDGE("socket://bridge.invalid?", 11_520, true),
    SERIAL("serial:/nowhere/tty?baud=115200&", 11_520, false),
    SLOW_SERIAL("serial:/nowhere/tty?baud=19200&", 1920, false),
    /** The printer also sends XOFF while it is stopped. */
    HANDSHAKE("serial:/nowhere/tty?baud=115200&flow=xon&", 11_520, true);

    final String uri;
    final int bytesPerSecond;
    final boolean holdsBack;

    Cable(String uri, int bytesPerSecond, boolean holdsBack) {
        this.uri = uri;
        this.bytesPerSecond = bytesPerSecond;
        this.holdsBack = holdsBack;
    }

    boolean isSerial() {
        return uri.startsWith("serial");
    }
}
