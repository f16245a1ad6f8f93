package rollcast.ipp;

import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.IppOutputStream;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import rollcast.access.Visitor;
import rollcast.message.HumanLanguage;
import rollcast.printer.Printer;
import rollcast.printer.Proven;
import rollcast.printer.Whereabouts;
import rollcast.profile.Profiles;
import rollcast.setting.Settings;
import rollcast.transport.DeviceUri;
import rollcast.transport.Traits;

/** Takes bytes the way of a request, short of the spool. The reply must pass the pre-check in its turn. */
public final class IppFuzzing {
    private static final Visitor VISITOR = new Visitor(InetAddress.getLoopbackAddress(), true);
    private static final Printer PRINTER = new Printer(
            new UUID(0, 0),
            "till",
            DeviceUri.parse("virtual:"),
            Profiles.builtIn().get(Profiles.DEFAULT_ID),
            new Traits(Traits.Medium.NETWORK, true, 0),
            false,
            Proven.NOTHING,
            Instant.EPOCH,
            Whereabouts.UNKNOWN,
            false,
            List.of());

    private IppFuzzing() {}

    public static void request(byte[] bytes) throws IOException {
        InputStream body = new ByteArrayInputStream(bytes);
        WireFormatCheck message = new WireFormatCheck(body, Settings.NONE);
        IppReply reply;
        try {
            reply = answer(
                    IppRequest.of(message.read(), body, new IppRequest.Caller(VISITOR, "localhost:631", "/", false)));
        } catch (IppException refusal) {
            reply = IppReply.of(refusal);
        }
        requireSound(reply.toPacket(message.version(), message.requestId(), "us-ascii", HumanLanguage.EN));
    }

    private static IppReply answer(IppRequest request) throws IppException {
        request.user();
        request.name(Types.jobName);
        request.requested("all");
        request.string("printer-uri").flatMap(Target::of).ifPresent(Target::jobId);
        request.values(Types.jobIds);
        request.value(Types.ippAttributeFidelity);
        Upload.of(request);
        JobTemplate template = new JobTemplate(request.template(), PRINTER, VISITOR, 99);
        StoredRequest kept = StoredRequest.read(
                new StoredRequest(template.accepted(), request.charset(), request.language(), template.notice())
                        .write());
        return template.reportIn(IppReply.ok(List.of(AttributeGroup.groupOf(Tag.jobAttributes, kept.template()))))
                .ignoring(request.notUnderstood());
    }

    private static void requireSound(IppPacket reply) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new IppOutputStream(bytes).write(reply);
        try {
            new WireFormatCheck(new ByteArrayInputStream(bytes.toByteArray()), Settings.NONE).read();
        } catch (IppException e) {
            if (!e.status().equals(Status.clientErrorRequestEntityTooLarge)) {
                throw new AssertionError("The reply is malformed", e);
            }
        }
    }
}
