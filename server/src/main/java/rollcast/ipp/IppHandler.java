package rollcast.ipp;

import com.hp.jipp.encoding.IppOutputStream;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.model.Status;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpHeaderValue;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.access.Visitor;
import rollcast.device.Devices;
import rollcast.http.Answer;
import rollcast.http.Bodies;
import rollcast.http.Gate;
import rollcast.http.Requests;
import rollcast.ipp.IppRequest.Caller;
import rollcast.message.HumanLanguage;
import rollcast.printer.Printers;
import rollcast.setting.Settings;
import rollcast.spool.Spool;
import rollcast.store.StoreException;

/** IPP over HTTP (RFC 8010): takes every POST of {@code application/ipp}, and serves each {@link StringsFile}. */
public final class IppHandler extends Handler.Abstract {
    private static final Logger LOG = LoggerFactory.getLogger(IppHandler.class);

    private final Operations operations;
    private final Printers printers;
    private final Settings server;

    public IppHandler(Printers printers, Spool spool, Devices devices, Settings server) {
        this.printers = printers;
        this.server = server;
        operations = new Operations(printers, spool, devices, server);
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        if (!Bodies.isIpp(request)) {
            return Requests.isRead(request) && sendStrings(request, response, callback);
        }
        // Jetty leaves this out once some of the body has come, but CUPS then waits a second before its document.
        if (request.getHeaders().contains(HttpHeader.EXPECT, HttpHeaderValue.CONTINUE.asString())) {
            response.writeInterim(HttpStatus.CONTINUE_100, HttpFields.EMPTY)
                    .exceptionally(gone -> null)
                    .join();
        }
        InputStream body = new BufferedInputStream(Content.Source.asInputStream(request));
        try {
            IppPacket reply = answer(body, caller(request));
            Bodies.skipRest(body);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            new IppOutputStream(bytes).write(reply);
            if (reply.getStatus().equals(Status.clientErrorNotAuthenticated)) {
                response.setStatus(HttpStatus.UNAUTHORIZED_401);
                response.getHeaders().put(HttpHeader.WWW_AUTHENTICATE, "Basic realm=\"Rollcast\"");
            }
            response.getHeaders().put(HttpHeader.CONTENT_TYPE, Bodies.IPP);
            response.write(true, ByteBuffer.wrap(bytes.toByteArray()), callback);
        } catch (IOException e) {
            LOG.info("A request from {} broke off: {}", Request.getRemoteAddr(request), e.getMessage());
            Bodies.brokenOff(e).answer().send(response, callback);
        }
        return true;
    }

    private boolean sendStrings(Request request, Response response, Callback callback) {
        Optional<StringsFile> file = StringsFile.at(Request.getPathInContext(request), printers);
        file.ifPresent(
                found -> Answer.text(200, StringsFile.MEDIA_TYPE, found.text()).send(response, callback));
        return file.isPresent();
    }

    private IppPacket answer(InputStream body, Caller caller) throws IOException {
        WireFormatCheck message = new WireFormatCheck(body, server);
        String charset = "utf-8";
        HumanLanguage language = HumanLanguage.EN;
        IppReply reply;
        try {
            IppRequest request = IppRequest.of(message.read(), body, caller);
            charset = request.charset();
            language = request.replyLanguage();
            reply = operations.perform(request);
        } catch (IppException e) {
            LOG.debug("Refused a request from {}: {}", caller.visitor().host(), e.getMessage());
            reply = IppReply.of(e);
        } catch (StoreException e) {
            LOG.warn("{}", e.getMessage());
            reply = IppReply.of(new IppException(Status.serverErrorTemporaryError, e.message()));
        }
        return reply.toPacket(message.version(), message.requestId(), charset, language);
    }

    private static Caller caller(Request request) {
        Visitor visitor = Gate.pass(request).visitor();
        int port = request.getHttpURI().getPort() > 0 ? request.getHttpURI().getPort() : Request.getLocalPort(request);
        return new Caller(
                visitor,
                Request.getServerName(request) + ":" + port,
                Request.getPathInContext(request),
                request.isSecure());
    }
}
