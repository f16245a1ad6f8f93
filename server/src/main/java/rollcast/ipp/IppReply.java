package rollcast.ipp;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import rollcast.message.HumanLanguage;
import rollcast.message.Message;

/** A response, short of what every response holds. */
record IppReply(Status status, Message message, List<Attribute<?>> unsupported, List<AttributeGroup> groups) {
    private static final int STATUS_MESSAGE_BYTES = 255;
    private static final int IPP_1_0 = 0x0100;
    private static final int IPP_1_1 = 0x0101;
    private static final int IPP_2_0 = 0x0200;

    static final IppReply DONE = ok(List.of());

    static IppReply ok(List<AttributeGroup> groups) {
        return new IppReply(Status.successfulOk, Message.NONE, List.of(), groups);
    }

    static IppReply of(IppException error) {
        return new IppReply(error.status(), error.message(), error.unsupported(), List.of());
    }

    /** This successful reply, with the attributes that were ignored. */
    IppReply ignoring(List<Attribute<?>> ignored) {
        return naming(Status.successfulOkIgnoredOrSubstitutedAttributes, ignored);
    }

    IppReply resolving(List<Attribute<?>> conflicting) {
        return naming(Status.successfulOkConflictingAttributes, conflicting);
    }

    IppReply saying(Message sentence) {
        return new IppReply(status, sentence, unsupported, groups);
    }

    private IppReply naming(Status because, List<Attribute<?>> more) {
        Map<String, Attribute<?>> all = new LinkedHashMap<>();
        Stream.concat(unsupported.stream(), more.stream()).forEach(each -> all.putIfAbsent(each.getName(), each));
        Status graver = more.isEmpty() || status.getCode() > because.getCode() ? status : because;
        return new IppReply(graver, message, List.copyOf(all.values()), groups);
    }

    /** In the request's charset (RFC 8011, 4.1.4.2), and the nearest version to its own that is supported (4.1.8). */
    IppPacket toPacket(int askedVersion, int requestId, String charset, HumanLanguage language) {
        List<Attribute<?>> operation = new ArrayList<>(
                List.of(Types.attributesCharset.of(charset), Types.attributesNaturalLanguage.of(language.tag())));
        if (!message.isEmpty()) {
            operation.add(Types.statusMessage.of(IppValues.fitted(message.text(language), STATUS_MESSAGE_BYTES)));
        }
        List<AttributeGroup> all = new ArrayList<>();
        all.add(AttributeGroup.groupOf(Tag.operationAttributes, operation));
        if (!unsupported.isEmpty()) {
            all.add(AttributeGroup.groupOf(Tag.unsupportedAttributes, unsupported));
        }
        all.addAll(groups);
        if (charset.equals("us-ascii")) {
            all.replaceAll(group -> AttributeGroup.groupOf(
                    group.getTag(),
                    group.stream().<Attribute<?>>map(IppValues::inAscii).toList()));
        }
        int version = askedVersion >= IPP_2_0 ? IPP_2_0 : askedVersion == IPP_1_0 ? IPP_1_0 : IPP_1_1;
        return new IppPacket(version, status.getCode(), requestId, all);
    }
}
