package rollcast.ipp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import rollcast.document.Format;
import rollcast.document.Source;
import rollcast.message.MessageCode;
import rollcast.spool.Job;
import rollcast.spool.Refusal;

/** The document that follows a request's attributes. */
record Upload(InputStream packed, String compression, String mediaType, String password) {
    /** PWG 5100.13 allows no more. */
    static final int MAX_PASSWORD_BYTES = 1023;

    static final List<String> COMPRESSIONS = List.of("none", "gzip", "deflate");

    interface Taker {
        Job take(InputStream content, String mediaType) throws IOException, Refusal;
    }

    static Upload of(IppRequest request) throws IppException {
        String compression = request.value(Types.compression).orElse("none");
        if (!COMPRESSIONS.contains(compression)) {
            throw new IppException(
                    Status.clientErrorCompressionNotSupported,
                    MessageCode.IPP_COMPRESSION.with(compression),
                    List.of(Types.compression.of(compression)));
        }
        return new Upload(request.document(), compression, format(request), password(request));
    }

    static String format(IppRequest request) throws IppException {
        String format = request.value(Types.documentFormat).orElse(Format.SNIFFED);
        if (!format.equalsIgnoreCase(Format.SNIFFED) && Format.of(format).isEmpty() && !Source.isRaw(format)) {
            throw new IppException(
                    Status.clientErrorDocumentFormatNotSupported,
                    MessageCode.IPP_FORMAT.with(format),
                    List.of(Types.documentFormat.of(format)));
        }
        return format.equalsIgnoreCase(Format.SNIFFED)
                ? Format.mediaTypeOf(request.name(Types.documentName).orElse(""))
                : format;
    }

    private static String password(IppRequest request) throws IppException {
        byte[] octets = request.value(Types.documentPassword).orElse(new byte[0]);
        if (octets.length > MAX_PASSWORD_BYTES) {
            throw new IppException(Status.clientErrorRequestValueTooLong, MessageCode.IPP_PASSWORD_TOO_LONG.with());
        }
        String text = new String(octets, UTF_8);
        return Arrays.equals(text.getBytes(UTF_8), octets) ? text : new String(octets, ISO_8859_1);
    }

    /** Leaves the password out. */
    @Override
    public String toString() {
        return mediaType;
    }

    Job handTo(Taker taker) throws IOException, Refusal, IppException {
        if (compression.equals("none") || isEmpty()) {
            return taker.take(packed, mediaType);
        }
        // IPP's deflate is raw, with no zlib header.
        Inflater raw = new Inflater(true);
        try {
            boolean gzip = compression.equals("gzip");
            return taker.take(gzip ? new GZIPInputStream(packed) : new InflaterInputStream(packed, raw), mediaType);
        } catch (ZipException | EOFException e) {
            throw new IppException(
                    Status.clientErrorCompressionError, MessageCode.IPP_COMPRESSION_DAMAGED.with(compression));
        } finally {
            raw.end();
        }
    }

    private boolean isEmpty() throws IOException {
        packed.mark(1);
        boolean empty = packed.read() < 0;
        packed.reset();
        return empty;
    }
}
