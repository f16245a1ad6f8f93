package rollcast.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import javax.net.ssl.SSLException;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.printer.PrinterSettings.NotifyFormat;

/** Where a printer's notices go. The URL is often a secret, so no message names it. */
public record Webhook(URI url, boolean takesJson) {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final String HOME_ASSISTANT_PATH = "/api/webhook/";

    /** Holds the HTTP client, which is made at the first notice, since it starts a thread and loads TLS. */
    private static final class Shared {
        static final ObjectMapper JSON = new ObjectMapper();
        static final HttpClient HTTP = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NEVER)
                .connectTimeout(TIMEOUT)
                .build();
    }

    /** A notice was not delivered. The message is for the admin. */
    public static final class Failure extends Exception implements Message.Carrier {
        private final transient Message message;
        private final boolean isTemporary;

        Failure(Message message, boolean isTemporary) {
            super(message.text());
            this.message = message;
            this.isTemporary = isTemporary;
        }

        @Override
        public Message message() {
            return message;
        }

        boolean isTemporary() {
            return isTemporary;
        }
    }

    public static Optional<Webhook> of(Printer printer) {
        NotifyFormat format = printer.settings().get(PrinterSettings.NOTIFY_FORMAT);
        return printer.settings()
                .get(PrinterSettings.NOTIFY)
                .map(url -> new Webhook(
                        url,
                        format == NotifyFormat.AUTO
                                ? url.toString().contains(HOME_ASSISTANT_PATH)
                                : format == NotifyFormat.JSON));
    }

    /** The key in {@link rollcast.store.Health} for the problem that the printer's notices are not delivered. */
    public static Object healthKey(UUID printer) {
        return List.of(Webhook.class, printer);
    }

    /** Posts the notice once. The response's body is never read, so it cannot be too long or too slow. */
    public void post(Notice notice) throws Failure, InterruptedException {
        int status;
        try {
            HttpResponse<InputStream> answer =
                    Shared.HTTP.send(request(notice), HttpResponse.BodyHandlers.ofInputStream());
            answer.body().close();
            status = answer.statusCode();
        } catch (HttpTimeoutException e) {
            throw new Failure(MessageCode.RECEIVER_SLOW.with(TIMEOUT.toSeconds()), true);
        } catch (ConnectException e) {
            throw new Failure(MessageCode.RECEIVER_UNREACHABLE.with(), true);
        } catch (SSLException e) {
            throw new Failure(MessageCode.RECEIVER_UNTRUSTED.with(), true);
        } catch (IOException | IllegalArgumentException e) {
            throw new Failure(MessageCode.RECEIVER_NOT_HTTP.with(), true);
        }
        if (status / 100 == 3) {
            throw new Failure(MessageCode.RECEIVER_REDIRECTS.with(), false);
        } else if (status / 100 != 2) {
            throw new Failure(MessageCode.RECEIVER_ERROR.with(status), status >= 500 || status == 408 || status == 429);
        }
    }

    /** Builds the request. ntfy shows the body as it is, and takes a title and an icon from headers. */
    private HttpRequest request(Notice notice) throws IOException {
        HttpRequest.Builder request = HttpRequest.newBuilder(url)
                .timeout(TIMEOUT)
                .header("User-Agent", "Rollcast")
                .header("Content-Type", takesJson ? "application/json" : "text/plain; charset=utf-8")
                .header("X-Title", "Rollcast")
                .header("X-Tags", notice.isGoodNews() ? "white_check_mark" : "warning")
                .POST(HttpRequest.BodyPublishers.ofString(
                        takesJson ? Shared.JSON.writeValueAsString(notice) : notice.message()));
        if (url.getUserInfo() != null) {
            request.header(
                    "Authorization",
                    "Basic "
                            + Base64.getEncoder()
                                    .encodeToString(url.getUserInfo().getBytes(UTF_8)));
        }
        return request.build();
    }

    @Override
    public String toString() {
        return "a webhook";
    }
}
