package rollcast.ipp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hp.jipp.encoding.IppInputStream;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.model.Status;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.setting.Settings;
import rollcast.store.ServerSettings;

/**
 * Walks the tags of a request (RFC 8010, section 3) before jipp sees it. jipp has no limit on depth or size, accepts a
 * message that was cut off, and reads ahead into the document. It also fails on a URI that Java does not take, such as
 * one with libcups's form of a link-local address, so every URI is handed to it as a plain string.
 */
final class WireFormatCheck {
    private static final int HEADER_BYTES = 8;
    private static final int END_OF_ATTRIBUTES = 0x03;
    private static final int FIRST_VALUE_TAG = 0x10;
    private static final int URI = 0x45;
    private static final int URI_SCHEME = 0x46;
    private static final int BEGIN_COLLECTION = 0x34;
    private static final int TEXT_WITH_LANGUAGE = 0x35;
    private static final int NAME_WITH_LANGUAGE = 0x36;
    private static final int END_COLLECTION = 0x37;
    private static final int MEMBER_NAME = 0x4A;

    private final InputStream in;
    private final int maxKb;
    private final int maxTags;
    private final int maxDepth;
    private final ByteArrayOutputStream message = new ByteArrayOutputStream();
    private final BitSet uriTags = new BitSet();
    private int version = 0x0101;
    private int requestId;

    WireFormatCheck(InputStream in, Settings server) {
        this.in = in;
        maxKb = server.get(ServerSettings.MAX_IPP_KB);
        maxTags = server.get(ServerSettings.MAX_IPP_VALUES);
        maxDepth = server.get(ServerSettings.MAX_IPP_DEPTH);
    }

    /** Reads one message and not a byte more, so that the stream is left at the start of the document. */
    IppPacket read() throws IOException, IppException {
        ByteBuffer header = ByteBuffer.wrap(take(HEADER_BYTES));
        version = Short.toUnsignedInt(header.getShort(0));
        requestId = header.getInt(4);
        walk();
        byte[] bytes = message.toByteArray();
        uriTags.stream().forEach(at -> bytes[at] = URI_SCHEME);
        IppPacket packet;
        try {
            packet = new IppInputStream(new ByteArrayInputStream(bytes)).readPacket();
        } catch (IOException | RuntimeException e) {
            throw IppException.badRequest(
                    MessageCode.IPP_MALFORMED.with("The request has a malformed value: " + e.getMessage()));
        }
        // jipp makes an attribute of a value that it cannot add to the one before, as after an out-of-band value.
        require(
                packet.getAttributeGroups().stream()
                        .flatMap(List::stream)
                        .noneMatch(each -> each.getName().isEmpty()),
                "The request has a value that belongs to no attribute.");
        return packet;
    }

    /** Known as soon as the header is, so that even a broken request gets a matching response. */
    int version() {
        return version;
    }

    int requestId() {
        return requestId;
    }

    private void walk() throws IOException, IppException {
        Set<String> names = new HashSet<>();
        int depth = 0;
        boolean owesValue = false;
        for (int tags = 0; tags < maxTags; tags++) {
            int tag = take(1)[0] & 0xFF;
            if (tag < FIRST_VALUE_TAG) {
                require(depth == 0, "The request has a collection that does not end.");
                if (tag == END_OF_ATTRIBUTES) {
                    return;
                }
                names.clear();
                continue;
            }
            uriTags.set(message.size() - 1, tag == URI);
            require(tags > 0, "The request has an attribute outside any group.");
            String name = new String(field(), UTF_8);
            byte[] value = field();
            require(
                    (tag != TEXT_WITH_LANGUAGE && tag != NAME_WITH_LANGUAGE) || holdsTwoFields(value),
                    "The request has a text whose parts do not add up to its length.");
            require(
                    !owesValue || (tag != MEMBER_NAME && tag != END_COLLECTION),
                    "The request has a member without a value.");
            owesValue = tag == MEMBER_NAME;
            if (name.isEmpty()) {
                require(!names.isEmpty(), "The request has a value without a name.");
            } else {
                require(depth == 0, "The request has a collection that does not end.");
                require(names.add(name), "The request has " + name + " twice.");
            }
            require(tag != MEMBER_NAME || depth > 0, "The request has a member outside any collection.");
            depth += tag == BEGIN_COLLECTION ? 1 : tag == END_COLLECTION ? -1 : 0;
            require(depth >= 0, "The request ends a collection that did not begin.");
            require(
                    depth <= maxDepth,
                    "The request nests collections more than " + maxDepth + " deep (max-ipp-depth).");
        }
        throw tooLarge(MessageCode.IPP_TOO_MANY_VALUES.with(maxTags));
    }

    /** A language and a text (RFC 8010, 3.9). jipp goes by their own lengths, and would read on from another place. */
    private static boolean holdsTwoFields(byte[] value) {
        ByteBuffer fields = ByteBuffer.wrap(value);
        int second = value.length < 2 ? value.length : 2 + fields.getChar(0);
        return second + 2 <= value.length && second + 2 + fields.getChar(second) == value.length;
    }

    private byte[] field() throws IOException, IppException {
        int length = ByteBuffer.wrap(take(2)).getShort();
        require(length >= 0, "The request has a value longer than 32767 bytes.");
        return take(length);
    }

    private byte[] take(int count) throws IOException, IppException {
        if (message.size() + count > maxKb * 1024) {
            throw tooLarge(MessageCode.IPP_TOO_LARGE.with(maxKb));
        }
        byte[] bytes = in.readNBytes(count);
        require(bytes.length == count, "The request is cut off before the end of its attributes.");
        message.writeBytes(bytes);
        return bytes;
    }

    private static void require(boolean holds, String otherwise) throws IppException {
        if (!holds) {
            throw IppException.badRequest(MessageCode.IPP_MALFORMED.with(otherwise));
        }
    }

    private static IppException tooLarge(Message message) {
        return new IppException(Status.clientErrorRequestEntityTooLarge, message);
    }
}
