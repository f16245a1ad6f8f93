package rollcast.ipp;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.util.ArrayList;
import java.util.List;

/** A response, short of what every response holds. */
record Reply(Status status, String message, List<Attribute<?>> unsupported, List<AttributeGroup> groups) {
    private static final int STATUS_MESSAGE_BYTES = 255;

    static Reply ok(List<AttributeGroup> groups) {
        return new Reply(Status.successfulOk, "", List.of(), groups);
    }

    static Reply of(IppException error) {
        return new Reply(error.status(), String.valueOf(error.getMessage()), error.unsupported(), List.of());
    }

    Reply ignoring(List<Attribute<?>> ignored) {
        return ignored.isEmpty()
                ? this
                : new Reply(Status.successfulOkIgnoredOrSubstitutedAttributes, message, ignored, groups);
    }

    IppPacket toPacket(int version, int requestId) {
        List<Attribute<?>> operation =
                new ArrayList<>(List.of(Types.attributesCharset.of("utf-8"), Types.attributesNaturalLanguage.of("en")));
        if (!message.isEmpty()) {
            operation.add(Types.statusMessage.of(IppValues.fitted(message, STATUS_MESSAGE_BYTES)));
        }
        List<AttributeGroup> all = new ArrayList<>();
        all.add(AttributeGroup.groupOf(Tag.operationAttributes, operation));
        if (!unsupported.isEmpty()) {
            all.add(AttributeGroup.groupOf(Tag.unsupportedAttributes, unsupported));
        }
        all.addAll(groups);
        return new IppPacket(version, status.getCode(), requestId, all);
    }
}
