package rollcast.http;

import java.io.IOException;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Blocker;
import org.eclipse.jetty.util.Callback;
import rollcast.message.MessageCode;
import rollcast.setting.Settings;
import rollcast.store.ServerSettings;

/** Refuses a request that declares a body over the limit, before any of it is read. */
public final class LengthCheck extends Handler.Abstract {
    private final int maxMb;
    private final long attributeBytes;

    public LengthCheck(Settings server) {
        maxMb = server.get(ServerSettings.MAX_DOCUMENT_MB);
        attributeBytes = server.get(ServerSettings.MAX_IPP_KB) * 1024L;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {

        if (request.getLength() <= ((long) maxMb << 20) + (Bodies.isIpp(request) ? attributeBytes : 0)) {
            return false;
        }
        try (Blocker.Callback sent = Blocker.callback()) {
            new Problem(
                            413,
                            MessageCode.DOCUMENT_TOO_LARGE
                                    .with(maxMb, ServerSettings.MAX_DOCUMENT_MB.name())
                                    .about(ServerSettings.MAX_DOCUMENT_MB.name()))
                    .answer()
                    .with("Connection", "close")
                    .send(response, sent);
            sent.block();
            if (!request.getHeaders().contains(HttpHeader.EXPECT)) {
                Bodies.skipRest(Content.Source.asInputStream(request));
            }
            callback.succeeded();
        } catch (IOException hungUp) {
            callback.failed(new EofException(hungUp));
        }
        return true;
    }
}
