package rollcast.status;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * A request that a printer answers as it arrives, even while it is stopped. So its answer proves no printing.
 *
 * @param name as manuals write it; it is stored, so it never changes
 */
public record Query(String name, String request) {
    public byte[] bytes() {
        return request.getBytes(ISO_8859_1);
    }
}
