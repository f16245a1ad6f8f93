package rollcast.cli.client;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpRetryException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** One HTTP exchange. It follows no redirect and uses no proxy, so a token reaches only its server. */
record Wire(@Nullable SSLContext tls) {
    private static final Duration CONNECT_LIMIT = Duration.ofSeconds(5);
    private static final Duration ANSWER_LIMIT = Duration.ofSeconds(30);

    @SuppressWarnings("ArrayRecordComponent")
    record Reply(int status, byte[] body) {}

    Reply exchange(String method, URI url, Map<String, String> headers, InputStream body) throws IOException {
        if (method.equals("PATCH")) {
            return patch(url, headers, body.readAllBytes());
        }
        HttpURLConnection http = (HttpURLConnection) url.toURL().openConnection(Proxy.NO_PROXY);
        if (tls != null && http instanceof HttpsURLConnection https) {
            https.setSSLSocketFactory(tls.getSocketFactory());
        }
        http.setRequestMethod(method);
        http.setInstanceFollowRedirects(false);
        http.setConnectTimeout((int) CONNECT_LIMIT.toMillis());
        http.setReadTimeout((int) ANSWER_LIMIT.toMillis());
        headers.forEach(http::setRequestProperty);
        if (method.startsWith("P")) {
            // Unless it streams, HttpURLConnection repeats a POST that gets no answer, which could print twice.
            http.setChunkedStreamingMode(0);
            http.setDoOutput(true);
            // Not closed on failure: that would pass half a document off as the whole.
            OutputStream out = http.getOutputStream();
            body.transferTo(out);
            out.close();
        }
        try {
            int status = http.getResponseCode();
            try (InputStream in = status < 400 ? http.getInputStream() : http.getErrorStream()) {
                return new Reply(status, in == null ? new byte[0] : in.readAllBytes());
            }
        } catch (HttpRetryException e) {
            return new Reply(e.responseCode(), new byte[0]);
        }
    }

    /** HttpURLConnection starts much faster than HttpClient, but refuses this one method. */
    private Reply patch(URI url, Map<String, String> headers, byte[] body) throws IOException {
        HttpClient.Builder client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(HttpClient.Builder.NO_PROXY)
                .connectTimeout(CONNECT_LIMIT);
        if (tls != null) {
            client.sslContext(tls);
        }
        HttpRequest.Builder request = HttpRequest.newBuilder(url)
                .timeout(ANSWER_LIMIT)
                .method("PATCH", HttpRequest.BodyPublishers.ofByteArray(body));
        headers.forEach(request::header);
        try {
            HttpResponse<byte[]> reply = client.build().send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            return new Reply(reply.statusCode(), reply.body());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", e);
        }
    }
}
