package rollcast.http;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;
import rollcast.message.Message;
import rollcast.message.MessageCode;

/** A request whose body must keep coming. Waiting uses up an allowance of time, and each byte earns some back. */
final class TimedUpload extends Request.Wrapper {
    static final class TooSlow extends IOException implements Message.Carrier {
        private final transient Message message;

        private TooSlow(Message message) {
            super(message.text());
            this.message = message;
        }

        @Override
        public Message message() {
            return message;
        }
    }

    private final Duration idle;
    private final int bytesPerSecond;
    private long allowanceNanos;
    private long waitingSinceNanos;
    private boolean waiting;
    private Content.@Nullable Chunk failure;

    TimedUpload(Request request, Duration idle, int bytesPerSecond) {
        super(request);
        this.idle = idle;
        this.bytesPerSecond = bytesPerSecond;
        allowanceNanos = idle.toNanos();
    }

    @Override
    public Content.@Nullable Chunk read() {
        if (failure != null) {
            return failure;
        }
        Content.Chunk chunk = super.read();
        long now = System.nanoTime();
        allowanceNanos -= waiting ? now - waitingSinceNanos : 0;
        waitingSinceNanos = now;
        waiting = chunk == null;
        if (chunk == null || chunk.isLast()) {
            return chunk;
        }
        if (chunk.getFailure() instanceof TimeoutException) {
            return giveUp(MessageCode.UPLOAD_IDLE.with(idle.toSeconds()));
        }
        allowanceNanos = Math.min(idle.toNanos(), allowanceNanos + chunk.remaining() * 1_000_000_000L / bytesPerSecond);
        if (allowanceNanos < 0) {
            chunk.release();
            return giveUp(MessageCode.UPLOAD_TOO_SLOW.with(bytesPerSecond));
        }
        return chunk;
    }

    private Content.Chunk giveUp(Message why) {
        failure = Content.Chunk.from(new TooSlow(why), true);
        return failure;
    }
}
