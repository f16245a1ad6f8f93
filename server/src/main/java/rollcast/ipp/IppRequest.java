package rollcast.ipp;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.AttributeType;
import com.hp.jipp.encoding.EmptyAttribute;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Name;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcast.access.Visitor;
import rollcast.message.HumanLanguage;
import rollcast.message.MessageCode;

/**
 * A request that has passed the checks common to all operations (RFC 8011, section 4.1).
 *
 * @param document what follows the attributes
 */
record IppRequest(IppPacket packet, InputStream document, Caller caller) {
    private static final Set<String> CHARSETS = Set.of("utf-8", "us-ascii");
    private static final Pattern LANGUAGE = Pattern.compile("[a-z]{1,8}(-[a-z0-9]{1,8}){0,5}");

    /**
     * The operation attributes that are read, and the standard ones that only inform. One list serves all operations,
     * since libcups repeats a job's with each document, and gives the job up if that is not plainly "ok".
     */
    private static final Set<String> UNDERSTOOD = Set.of("""
            attributes-charset attributes-natural-language printer-uri job-uri job-id job-ids
            requesting-user-name requesting-user-uri requested-attributes which-jobs my-jobs limit first-index
            job-name job-hold-until ipp-attribute-fidelity job-k-octets job-impressions job-media-sheets
            document-name document-format document-format-details document-format-version
            document-natural-language document-password compression last-document identify-actions message
            first-job-id printer-type printer-type-mask purge-job purge-jobs""".split("\\s+"));

    /**
     * Who asks, and how they reached us.
     *
     * @param authority our host and port as the client knows them
     * @param path of the HTTP request
     */
    record Caller(Visitor visitor, String authority, String path, boolean secure) {}

    static IppRequest of(IppPacket packet, InputStream document, Caller caller) throws IppException {
        int major = packet.getVersionNumber() >> 8;
        if (major != 1 && major != 2) {
            throw new IppException(Status.serverErrorVersionNotSupported, MessageCode.IPP_VERSION.with());
        }
        if (packet.getRequestId() <= 0) {
            throw IppException.badRequest(MessageCode.IPP_REQUEST_ID.with());
        }
        List<AttributeGroup> groups = packet.getAttributeGroups();
        if (groups.isEmpty()
                || !groups.get(0).getTag().equals(Tag.operationAttributes)
                || !groups.get(0).stream()
                        .limit(2)
                        .map(Attribute::getName)
                        .toList()
                        .equals(List.of("attributes-charset", "attributes-natural-language"))) {
            throw IppException.badRequest(MessageCode.IPP_FIRST_ATTRIBUTES.with());
        }
        IppRequest request = new IppRequest(packet, document, caller);
        if (!CHARSETS.contains(request.charset())) {
            throw new IppException(Status.clientErrorCharsetNotSupported, MessageCode.IPP_CHARSET.with());
        }
        return request;
    }

    String charset() throws IppException {
        return value(Types.attributesCharset).orElse("").toLowerCase(Locale.ROOT);
    }

    /** English stands in for a tag that is malformed. */
    String language() {
        return string("attributes-natural-language")
                .map(tag -> tag.toLowerCase(Locale.ROOT))
                .filter(LANGUAGE.asMatchPredicate())
                .orElse("en");
    }

    /**
     * The language of the reply. It is English if Rollcast lacks the requested one, or if the reply must be in ASCII.
     */
    HumanLanguage replyLanguage() throws IppException {
        return charset().equals("us-ascii")
                ? HumanLanguage.EN
                : HumanLanguage.of(language()).orElse(HumanLanguage.EN);
    }

    /** The first value of an operation attribute, whatever its syntax. */
    Optional<Object> first(String name) {
        Attribute<?> given = packet.getAttributeGroups().get(0).get(name);
        return given == null || given.isEmpty() ? Optional.empty() : Optional.of(given.get(0));
    }

    /** URIs are read so: see {@link WireFormatCheck}. */
    Optional<String> string(String name) {
        return first(name).map(IppValues::string);
    }

    /** How many entries a listing may have. */
    int limit() throws IppException {
        return value(Types.limit).filter(count -> count > 0).orElse(Integer.MAX_VALUE);
    }

    /** The operation attributes that are ignored, as a response names them (RFC 8011, 4.1.7). */
    List<Attribute<?>> notUnderstood() {
        return packet.getAttributeGroups().get(0).stream()
                .filter(each -> !UNDERSTOOD.contains(each.getName()))
                .<Attribute<?>>map(each -> new EmptyAttribute<>(each.getName(), Tag.unsupported))
                .toList();
    }

    /** An operation attribute. jipp would treat one of the wrong syntax as absent. */
    <T> List<T> values(AttributeType<T> type) throws IppException {
        Attribute<?> given = packet.getAttributeGroups().get(0).get(type.getName());
        if (given == null || given.isEmpty()) {
            return List.of();
        }
        Attribute<T> typed = type.coerce(given);
        if (typed == null || typed.size() != given.size()) {
            throw IppException.badRequest(MessageCode.IPP_SYNTAX.with(type.getName()));
        }
        return typed;
    }

    <T> Optional<T> value(AttributeType<T> type) throws IppException {
        List<T> values = values(type);
        if (values.size() > 1) {
            throw IppException.badRequest(MessageCode.IPP_ONE_VALUE.with(type.getName()));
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
    RequestedAttributes requested(String... byDefault) throws IppException {
        List<String> names = values(Types.requestedAttributes);
        return new RequestedAttributes(Set.copyOf(names.isEmpty() ? List.of(byDefault) : names));
    }
}
