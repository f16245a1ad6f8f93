package rollcast.server;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.util.List;
import rollcast.service.LogTail;

/** Sets Logback up in code, since reading its XML would slow every start. Logback finds this as a service. */
public final class LogSetup extends ContextAwareBase implements Configurator {
    /** Line and paragraph separators, and the marks that change the direction of writing. */
    private static final String STEERING = "\\p{Zl}\\p{Zp}\u061C\u200E\u200F\u202A-\u202E\u2066-\u2069";

    /** Messages and exceptions hold users' text, which must not steer a terminal. No message starts a new line. */
    private static final String PATTERN = "%d{yyyy-MM-dd HH:mm:ss} %-5level %replace(%msg){'[\\p{Cc}" + STEERING
            + "]', '?'}%n%replace(%ex){'[\\p{Cc}" + STEERING + "&&[^\\s]]', '?'}%nopex";

    @Override
    public ExecutionStatus configure(LoggerContext context) {
        if (System.getProperty("logback.configurationFile") != null) {
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        PatternLayout layout = new PatternLayout();
        layout.setContext(context);
        layout.setPattern(PATTERN);
        layout.start();
        Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
        root.setLevel(Level.WARN);
        for (AppenderBase<ILoggingEvent> appender : List.of(new LogWriter(layout), new LogTail())) {
            appender.setContext(context);
            appender.start();
            root.addAppender(appender);
        }
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(LogWriter::flush, "log"));
        } catch (IllegalStateException ending) {
            // The first line is logged while the process ends.
        }
        context.getLogger("rollcast").setLevel(Level.toLevel(System.getenv("ROLLCAST_LOG"), Level.INFO));
        // What matters of a damaged PDF reaches its job as a reason.
        context.getLogger("org.apache").setLevel(Level.OFF);
        // It warns of every link-local client.
        context.getLogger("org.eclipse.jetty.util.HostPort").setLevel(Level.ERROR);
        // The announcer reports what matters of these, once.
        context.getLogger("javax.jmdns").setLevel(Level.OFF);
        context.getLogger("org.freedesktop.dbus").setLevel(Level.OFF);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }
}
