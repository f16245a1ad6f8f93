package rollcast.service;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.core.AppenderBase;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.helpers.MessageFormatter;
import rollcast.message.Message;
import rollcast.spool.PrivateText;

/** The end of the log, for a bug report. It leaves out {@link PrivateText} and exceptions' messages, which can quote a document. */
public final class LogTail extends AppenderBase<ILoggingEvent> {
    private static final int MAX_EVENTS = 400;
    private static final int MAX_FRAMES = 8;
    private static final Deque<ILoggingEvent> EVENTS = new ArrayDeque<>();

    @Override
    protected void append(ILoggingEvent event) {
        synchronized (EVENTS) {
            EVENTS.add(event);
            if (EVENTS.size() > MAX_EVENTS) {
                EVENTS.remove();
            }
        }
    }

    static List<String> lines() {
        List<ILoggingEvent> events;
        synchronized (EVENTS) {
            events = List.copyOf(EVENTS);
        }
        List<String> lines = new ArrayList<>();
        for (ILoggingEvent event : events) {
            Object[] values = Stream.of(Objects.requireNonNullElse(event.getArgumentArray(), new Object[0]))
                    .map(LogTail::shown)
                    .toArray();
            lines.add(JobView.time(event.getInstant()) + " " + event.getLevel() + " "
                    + MessageFormatter.basicArrayFormat(event.getMessage(), values));
            for (IThrowableProxy cause = event.getThrowableProxy(); cause != null; cause = cause.getCause()) {
                lines.add("  " + cause.getClassName());
                Stream.of(cause.getStackTraceElementProxyArray())
                        .limit(MAX_FRAMES)
                        .forEach(frame -> lines.add("    " + frame));
            }
        }
        return lines;
    }

    private static String shown(@Nullable Object value) {
        if (value instanceof PrivateText hidden) {
            return hidden.value() instanceof Message message ? message.code().keyword() : "...";
        }
        return String.valueOf(value);
    }
}
