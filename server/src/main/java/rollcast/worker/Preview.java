package rollcast.worker;

import java.util.List;
import rollcast.message.Message;

/**
 * The dots that a job would print.
 *
 * @param layout the steps by which its pages were fitted
 */
@SuppressWarnings("ArrayRecordComponent") // Pictures are sent, never compared.
public record Preview(byte[] png, int lengthMm, String layout, List<Message> warnings) {}
