package rollcast.http;

import java.io.IOException;
import java.io.InputStream;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.server.Request;
import rollcast.message.Message;
import rollcast.message.MessageCode;

/** Request bodies. */
public final class Bodies {
    public static final String IPP = "application/ipp";

    private static final long MAX_SKIPPED_BYTES = 64L << 20;

    private Bodies() {}

    /** Whether the request is IPP, which goes to the IPP handler whatever its path. */
    public static boolean isIpp(Request request) {
        String type = request.getHeaders().get(HttpHeader.CONTENT_TYPE);
        return HttpMethod.POST.is(request.getMethod())
                && type != null
                && type.split(";", -1)[0].strip().equalsIgnoreCase(IPP);
    }

    /** Why a body could not be read. */
    public static Problem brokenOff(IOException cause) {
        return cause instanceof TimedUpload.TooSlow
                ? new Problem(408, Message.of(cause))
                : new Problem(400, MessageCode.REQUEST_BROKE_OFF.with());
    }

    /** Reads a refused body to its end, since a client that is still sending would see a reset, and not the reason. */
    public static void skipRest(InputStream body) throws IOException {
        long left = MAX_SKIPPED_BYTES;
        while (left > 0 && body.read() >= 0) {
            left -= 1 + body.skip(left);
        }
    }
}
