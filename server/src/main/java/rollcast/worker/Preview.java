package rollcast.worker;

import java.util.List;

/**
 * The dots that a job would print.
 *
 * @param layout the steps by which its pages were fitted
 */
@SuppressWarnings("ArrayRecordComponent") // Pictures are sent, never compared.
public record Preview(byte[] png, int lengthMm, String layout, List<String> warnings) {}
