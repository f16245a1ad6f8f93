package rollcast.web;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import rollcast.http.Requests;

/** The files under {@code /static/}, from the jar. */
public final class StaticFiles extends Handler.Abstract {
    private static final Map<String, String> TYPES =
            Map.of("png", "image/png", "css", "text/css; charset=utf-8", "js", "text/javascript; charset=utf-8");
    private static final Pattern PATH = Pattern.compile("/(static/[a-z0-9-]+\\.(png|css|js))");

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws IOException {
        Matcher path = PATH.matcher(Request.getPathInContext(request));
        if (!path.matches() || !Requests.isRead(request)) {
            return false;
        }
        try (InputStream file = StaticFiles.class.getResourceAsStream(path.group(1))) {
            if (file == null) {
                return false;
            }
            response.getHeaders().put(HttpHeader.CONTENT_TYPE, TYPES.get(path.group(2)));
            response.getHeaders().put(HttpHeader.CACHE_CONTROL, "max-age=300");
            response.write(true, ByteBuffer.wrap(file.readAllBytes()), callback);
            return true;
        }
    }
}
