package rollcast.ipp;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.AttributeType;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Name;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import rollcast.access.Visitor;

/**
 * A request that has passed the checks common to all operations (RFC 8011, section 4.1).
 *
 * @param document what follows the attributes
 */
record IppRequest(IppPacket packet, InputStream document, Caller caller) {
    private static final Set<String> CHARSETS = Set.of("utf-8", "us-ascii");

    /**
     * Who asks, and how they reached us.
     *
     * @param authority our host and port as the client knows them
     */
    record Caller(Visitor visitor, String authority, boolean secure) {}

    static IppRequest of(IppPacket packet, InputStream document, Caller caller) throws IppException {
        int major = packet.getVersionNumber() >> 8;
        if (major != 1 && major != 2) {
            throw new IppException(Status.serverErrorVersionNotSupported, "Rollcast speaks IPP 1.1 and 2.0.");
        }
        if (packet.getRequestId() <= 0) {
            throw IppException.badRequest("The request-id must be above 0.");
        }
        List<AttributeGroup> groups = packet.getAttributeGroups();
        if (groups.isEmpty()
                || !groups.get(0).getTag().equals(Tag.operationAttributes)
                || !groups.get(0).stream()
                        .limit(2)
                        .map(Attribute::getName)
                        .toList()
                        .equals(List.of("attributes-charset", "attributes-natural-language"))) {
            throw IppException.badRequest(
                    "A request must begin with attributes-charset and attributes-natural-language.");
        }
        IppRequest request = new IppRequest(packet, document, caller);
        String charset = request.value(Types.attributesCharset).orElse("");
        if (CHARSETS.stream().noneMatch(charset::equalsIgnoreCase)) {
            throw new IppException(Status.clientErrorCharsetNotSupported, "The charset must be utf-8.");
        }
        return request;
    }

    /** An operation attribute. jipp would treat one of the wrong syntax as absent. */
    <T> List<T> values(AttributeType<T> type) throws IppException {
        Attribute<?> given = packet.getAttributeGroups().get(0).get(type.getName());
        if (given == null || given.isEmpty()) {
            return List.of();
        }
        Attribute<T> typed = type.coerce(given);
        if (typed == null || typed.size() != given.size()) {
            throw IppException.badRequest(type.getName() + " has the wrong syntax.");
        }
        return typed;
    }

    <T> Optional<T> value(AttributeType<T> type) throws IppException {
        List<T> values = values(type);
        if (values.size() > 1) {
            throw IppException.badRequest(type.getName() + " takes one value.");
        }
        return values.stream().findFirst();
    }

    Optional<String> name(AttributeType<Name> type) throws IppException {
        return value(type).map(Name::asString).filter(text -> !text.isBlank()).map(IppValues::name);
    }

    String user() throws IppException {
        return name(Types.requestingUserName).orElse("anonymous");
    }

    /** The Job Template attributes. CUPS's own tests send job-hold-until among the operation's. */
    List<Attribute<?>> template() {
        AttributeGroup group = packet.get(Tag.jobAttributes);
        Attribute<?> hold = packet.getAttributeGroups().get(0).get("job-hold-until");
        return Stream.concat(Stream.ofNullable(hold), group == null ? Stream.of() : group.stream())
                .toList();
    }

    /** What {@code requested-attributes} names, or {@code byDefault} without it. */
    Requested requested(String... byDefault) throws IppException {
        List<String> names = values(Types.requestedAttributes);
        return new Requested(Set.copyOf(names.isEmpty() ? List.of(byDefault) : names));
    }
}
