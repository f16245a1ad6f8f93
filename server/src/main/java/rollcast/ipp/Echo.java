package rollcast.ipp;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.IppInputStream;
import com.hp.jipp.encoding.IppOutputStream;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;

/** Keeps a job's attributes as the client gave them: an IPP message of one group, in Base64. */
final class Echo {
    private Echo() {}

    static String of(List<Attribute<?>> attributes) {
        if (attributes.isEmpty()) {
            return "";
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new IppOutputStream(bytes).write(new IppPacket(0, 1, AttributeGroup.groupOf(Tag.jobAttributes, attributes)));
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    static List<Attribute<?>> read(String echo) {
        if (echo.isEmpty()) {
            return List.of();
        }
        try (IppInputStream in =
                new IppInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(echo)))) {
            return in.readPacket().getAttributeGroups().get(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
