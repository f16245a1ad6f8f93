package rollcast.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.IppInputStream;
import com.hp.jipp.encoding.IppOutputStream;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpRetryException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.Base64;
import java.util.List;

/** Speaks IPP to one printer over a real socket. */
public record IppClient(URI uri, String password) {
    public IppClient(URI uri) {
        this(uri, "");
    }

    public IppClient withPassword(String secret) {
        return new IppClient(uri, secret);
    }

    public static IppClient of(int port, String printer) {
        return new IppClient(URI.create("ipp://127.0.0.1:" + port + "/ipp/print/" + printer));
    }

    public IppPacket.Builder request(Operation operation, Attribute<?>... attributes) {
        return new IppPacket.Builder(operation.getCode())
                .putOperationAttributes(Types.printerUri.of(uri))
                .putOperationAttributes(attributes);
    }

    /** Prints a document that must be accepted, and returns the job's id. */
    public int print(byte[] document, Attribute<?>... template) {
        IppPacket response = send(request(Operation.printJob).putJobAttributes(template), document);
        assertThat(response.getStatus()).as(response.toString()).isEqualTo(Status.successfulOk);
        return response.getValue(Tag.jobAttributes, Types.jobId);
    }

    public AttributeGroup job(int id) {
        return send(request(Operation.getJobAttributes, Types.jobId.of(id))).get(Tag.jobAttributes);
    }

    public JobState state(int id) {
        return job(id).getValue(Types.jobState);
    }

    public AttributeGroup ended(int id) {
        return Wait.patiently()
                .until(() -> job(id), job -> job.getValue(Types.jobState).getCode() >= JobState.canceled.getCode());
    }

    public AttributeGroup completed(int id) {
        AttributeGroup job = ended(id);
        assertThat(job.getValue(Types.jobState)).as(job.toString()).isEqualTo(JobState.completed);
        return job;
    }

    public AttributeGroup printer() {
        return send(request(Operation.getPrinterAttributes)).get(Tag.printerAttributes);
    }

    public List<String> printerReasons() {
        return printer().getStrings(Types.printerStateReasons);
    }

    public IppPacket send(IppPacket.Builder request) {
        return send(request, new byte[0]);
    }

    public IppPacket send(IppPacket.Builder request, byte[] document) {
        return post(encode(request.build()), document);
    }

    public IppPacket post(byte[]... parts) {
        try {
            URI http = URI.create(uri.toString().replaceFirst("^ipp", "http"));
            HttpURLConnection connection = (HttpURLConnection) http.toURL().openConnection();
            connection.setDoOutput(true);
            connection.setChunkedStreamingMode(0);
            if (!password.isEmpty()) {
                connection.setRequestProperty(
                        "Authorization",
                        "Basic " + Base64.getEncoder().encodeToString(("admin:" + password).getBytes(UTF_8)));
            }
            connection.setRequestProperty("Content-Type", "application/ipp");
            try (OutputStream out = connection.getOutputStream()) {
                for (byte[] part : parts) {
                    out.write(part);
                }
            }
            try (IppInputStream in = new IppInputStream(connection.getInputStream())) {
                return in.readPacket();
            }
        } catch (HttpRetryException wantsPassword) {
            return new IppPacket(Status.clientErrorNotAuthenticated, 1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static byte[] encode(IppPacket packet) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new IppOutputStream(bytes).write(packet);
        return bytes.toByteArray();
    }
}
