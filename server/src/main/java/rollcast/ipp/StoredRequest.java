package rollcast.ipp;

import static java.util.stream.Collectors.toUnmodifiableSet;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeCollection;
import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.IppInputStream;
import com.hp.jipp.encoding.IppOutputStream;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.encoding.UnknownAttribute;
import com.hp.jipp.encoding.UntypedCollection;
import com.hp.jipp.model.Types;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import rollcast.message.Message;

/**
 * What a job remembers of its request, to tell the client later. It is stored as an IPP message in Base64.
 *
 * @param template the Job Template attributes that were accepted
 * @param notice what was changed in the request, if anything
 */
record StoredRequest(List<Attribute<?>> template, String charset, String language, Message notice) {
    private static final StoredRequest PLAIN = new StoredRequest(List.of(), "utf-8", "en-us", Message.NONE);

    /** No limit of the spool counts an echo, so it must stay small. Real clients' attributes take under 1 KB. */
    private static final int MAX_TEMPLATE_BYTES = 2048;

    private static final Set<String> KNOWN_MEMBERS = Stream.of(
                    Media.MEMBERS,
                    JobTemplate.OVERRIDABLE,
                    Finishings.MEMBERS,
                    List.of("x-dimension", "y-dimension", "job-sheets"))
            .flatMap(List::stream)
            .collect(toUnmodifiableSet());

    /** Unknown members of collections are left out, and so is an attribute that is too large. It is still obeyed. */
    String write() {
        if (equals(PLAIN)) {
            return "";
        }
        List<Attribute<?>> kept = new ArrayList<>();
        int room = MAX_TEMPLATE_BYTES;
        for (Attribute<?> given : template) {
            Attribute<?> known = withKnownMembers(given);
            int bytes = encode(AttributeGroup.groupOf(Tag.jobAttributes, known)).length;
            if (bytes <= room) {
                kept.add(known);
                room -= bytes;
            }
        }
        return Base64.getEncoder()
                .encodeToString(encode(
                        AttributeGroup.groupOf(Tag.jobAttributes, kept),
                        AttributeGroup.groupOf(
                                Tag.operationAttributes,
                                Types.attributesCharset.of(charset),
                                Types.attributesNaturalLanguage.of(language),
                                Types.statusMessage.of(notice.encode()))));
    }

    /** Version 0.1.0 stored the first group only. */
    static StoredRequest read(String stored) {
        if (stored.isEmpty()) {
            return PLAIN;
        }
        try (IppInputStream in =
                new IppInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(stored)))) {
            IppPacket message = in.readPacket();
            return new StoredRequest(
                    message.getAttributeGroups().get(0),
                    Objects.requireNonNullElse(
                            message.getString(Tag.operationAttributes, Types.attributesCharset), PLAIN.charset),
                    Objects.requireNonNullElse(
                            message.getString(Tag.operationAttributes, Types.attributesNaturalLanguage),
                            PLAIN.language),
                    Message.decode(Objects.requireNonNullElse(
                            message.getString(Tag.operationAttributes, Types.statusMessage), "")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Attribute<?> withKnownMembers(Attribute<?> attribute) {
        if (attribute.stream().noneMatch(AttributeCollection.class::isInstance)) {
            return attribute;
        }
        return new UnknownAttribute(
                attribute.getName(),
                attribute.stream().map(StoredRequest::pruned).toList());
    }

    private static Object pruned(Object value) {
        return value instanceof AttributeCollection collection
                ? new UntypedCollection(collection.getAttributes().stream()
                        .filter(member -> KNOWN_MEMBERS.contains(member.getName()))
                        .<Attribute<?>>map(StoredRequest::withKnownMembers)
                        .toList())
                : value;
    }

    private static byte[] encode(AttributeGroup... groups) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new IppOutputStream(bytes).write(new IppPacket(0, 1, groups));
        return bytes.toByteArray();
    }
}
