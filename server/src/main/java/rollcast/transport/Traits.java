package rollcast.transport;

/**
 * What a sender must know about a line.
 *
 * @param holdsBack whether a full printer stops the writer; if not, bytes past its buffer are lost
 * @param bytesPerSecond the speed of a slow line, or 0
 */
public record Traits(Medium medium, boolean holdsBack, int bytesPerSecond) {
    static final Traits NETWORK = new Traits(Medium.NETWORK, true, 0);

    public enum Medium {
        NETWORK,
        SERIAL,
        /** Through libusb or a printer device such as /dev/usb/lp0. */
        USB,
        /** A file or an installed queue: nothing answers, and nothing needs pacing. */
        PLAIN_FILE
    }
}
