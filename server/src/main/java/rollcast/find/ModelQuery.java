package rollcast.find;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.escpos.ModelInquiry;
import rollcast.transport.Link;
import rollcast.transport.Traits;
import rollcast.transport.Transport;

/** Asks a printer for its model, over a link of its own. So it is done before the printer is set up. */
public final class ModelQuery {
    private static final Logger LOG = LoggerFactory.getLogger(ModelQuery.class);

    /** A TM-T88VII is reported to take 2.5 s over its first answer. */
    private static final Duration PATIENCE = Duration.ofSeconds(4);

    private static final int MAX_HEARD_BYTES = 512;

    private ModelQuery() {}

    /** Nothing, if it is off, silent or does not tell. */
    public static Optional<String> ask(Transport transport) {
        if (transport.traits().medium() == Traits.Medium.PLAIN_FILE) {
            return Optional.empty();
        }
        try (Link link = transport.open()) {
            // Closing frees a read or a write that waits.
            Future<?> watchdog = CompletableFuture.runAsync(
                    link::close, CompletableFuture.delayedExecutor(PATIENCE.toMillis(), TimeUnit.MILLISECONDS));
            try {
                link.write(ModelInquiry.greeting());
                hear(link, ModelInquiry::answersGreeting);
                link.write(ModelInquiry.question());
                return ModelInquiry.model(
                        hear(link, heard -> ModelInquiry.model(heard).isPresent()));
            } finally {
                watchdog.cancel(false);
            }
        } catch (IOException e) {
            LOG.debug("The printer did not tell its model", e);
            return Optional.empty();
        }
    }

    private static byte[] hear(Link link, Predicate<byte[]> isAnswer) throws IOException {
        ByteArrayOutputStream heard = new ByteArrayOutputStream();
        byte[] buffer = new byte[MAX_HEARD_BYTES];
        while (!isAnswer.test(heard.toByteArray())) {
            int count = link.read(buffer);
            if (count < 0 || heard.size() > MAX_HEARD_BYTES) {
                throw new IOException("no answer");
            }
            heard.write(buffer, 0, count);
        }
        return heard.toByteArray();
    }
}
