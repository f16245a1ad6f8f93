package rollcast.status;

import static java.nio.charset.StandardCharsets.US_ASCII;

/** A request that a printer answers as it arrives, even while it is stopped. */
public enum Query {
    PRINTER("\020\004\001"),
    STOP_CAUSE("\020\004\002"),
    ERRORS("\020\004\003"),
    PAPER("\020\004\004"),
    TSPL("\033!?");

    private final String bytes;

    Query(String bytes) {
        this.bytes = bytes;
    }

    public byte[] bytes() {
        return bytes.getBytes(US_ASCII);
    }
}
