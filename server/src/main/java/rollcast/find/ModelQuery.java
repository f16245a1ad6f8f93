package rollcast.find;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.escpos.ModelInquiry;
import rollcast.transport.Link;
import rollcast.transport.Traits;
import rollcast.transport.Transport;

/** Asks a printer for its model, over a link of its own. No other link to it may be open. */
public final class ModelQuery {
    private static final Logger LOG = LoggerFactory.getLogger(ModelQuery.class);

    /** A TM-T88VII is reported to take 2.5 s over its first answer. */
    private static final Duration TIMEOUT = Duration.ofSeconds(4);

    private static final Duration SERIAL_TIMEOUT = Duration.ofMillis(800);

    private static final int MAX_HEARD_BYTES = 512;

    private ModelQuery() {}

    /** The printer's model; empty if it is off, silent or does not give it. */
    public static Optional<String> ask(Transport transport) {
        if (transport.traits().medium() == Traits.Medium.PLAIN_FILE) {
            return Optional.empty();
        }
        return talk(transport, TIMEOUT, link -> {
            greet(link);
            link.write(ModelInquiry.question());
            return ModelInquiry.model(
                    hear(link, heard -> ModelInquiry.model(heard).isPresent()));
        });
    }

    /** Whether the printer answers at this serial speed. It is asked twice, since noise can look like one answer. */
    public static boolean answers(Transport transport) {
        return talk(transport, SERIAL_TIMEOUT, link -> {
                    greet(link);
                    greet(link);
                    return Optional.of(true);
                })
                .isPresent();
    }

    private interface Talk<T> {
        Optional<T> over(Link link) throws IOException;
    }

    private static void greet(Link link) throws IOException {
        link.write(ModelInquiry.greeting());
        hear(link, ModelInquiry::answersGreeting);
    }

    private static <T> Optional<T> talk(Transport transport, Duration timeout, Talk<T> talk) {
        try {
            Link link = transport.open();
            // Closing unblocks a read or a write. It runs once, and a serial port can be reopened only after it has
            // finished.
            CompletableFuture<Boolean> over = new CompletableFuture<Boolean>()
                    .completeOnTimeout(false, timeout.toMillis(), TimeUnit.MILLISECONDS);
            CompletableFuture<Void> closed = over.thenRunAsync(link::close);
            try {
                return talk.over(link);
            } finally {
                over.complete(true);
                closed.join();
            }
        } catch (IOException e) {
            LOG.debug("The printer did not answer", e);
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
