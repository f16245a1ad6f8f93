package rollcast.device;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import rollcast.language.Command;
import rollcast.printer.Printer;
import rollcast.profile.Profile;
import rollcast.profile.Profile.Feature;
import rollcast.status.Query;
import rollcast.transport.Traits;

/** The talk with a printer over one link: sending, asking, and listening while it waits. */
final class Session implements AutoCloseable {
    static final Duration ANSWER_TIME = Duration.ofSeconds(1);

    /** Long enough for the answers to a repeated request to follow the first. */
    static final Duration ECHO_TIME = Duration.ofMillis(300);

    private static final Duration STUCK_WRITE = Duration.ofSeconds(5);

    private static final byte[] RECOVER = {0x10, 0x05, 1};

    private final Printer printer;
    private final Line line;
    private final Mailbox mailbox;
    private final Gauge gauge;
    private final Hearing heard;

    Session(Printer printer, Line line, Mailbox mailbox, Gauge gauge) {
        this.printer = printer;
        this.line = line;
        this.mailbox = mailbox;
        this.gauge = gauge;
        heard = new Hearing(printer.profile(), gauge);
    }

    Printer printer() {
        return printer;
    }

    Line line() {
        return line;
    }

    Hearing heard() {
        return heard;
    }

    /** The real-time requests that the profile allows on this line. */
    List<Query> queries() {
        Profile profile = printer.profile();
        if (profile.has(Feature.TSPL_STATUS)) {
            return List.of(Query.TSPL);
        }
        // A printer with no network port of its own is on a socket only through a serial bridge.
        boolean allowed = profile.has(Feature.DLE_EOT)
                || (profile.has(Feature.DLE_EOT_SERIAL) && printer.traits().medium() != Traits.Medium.USB);
        return allowed ? List.of(Query.PRINTER, Query.STOP_CAUSE, Query.ERRORS, Query.PAPER) : List.of();
    }

    /** Returns when the link has taken all of the bytes, so whatever is sent next falls between two commands. */
    void send(byte[] bytes) throws IOException, InterruptedException {
        line.startWriting(bytes);
        BooleanSupplier written = () -> !line.isWriting();
        if (await(written, line.backlog().plus(STUCK_WRITE))) {
            return;
        }
        do {
            heard.setSilent(true);
        } while (!await(written, STUCK_WRITE));
        heard.setSilent(false);
    }

    /** A till's picture can be larger than the printer's buffer. With no handshake, it is fed at the printer's pace. */
    void send(Command command) throws IOException, InterruptedException {
        byte[] bytes = command.bytes();
        int slice = printer.traits().holdsBack() || bytes.length <= printer.windowBytes()
                ? bytes.length
                : printer.windowBytes() / 2;
        for (int from = 0; from < bytes.length; from += slice) {
            if (from > 0) {
                Duration printing = printer.printTime(command.rows())
                        .multipliedBy(3L * slice)
                        .dividedBy(2L * bytes.length);
                await(() -> false, Collections.max(List.of(printing, line.backlog())));
            }
            send(Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + slice)));
        }
    }

    /** Listens to the printer until the condition holds or the time is up, and says whether it holds. */
    boolean await(BooleanSupplier condition, Duration limit) throws IOException, InterruptedException {
        Deadline deadline = Deadline.in(limit);
        while (true) {
            IOException failure = line.failure();
            listen();
            if (condition.getAsBoolean()) {
                return true;
            }
            if (failure != null) {
                throw new IOException(failure.getMessage(), failure);
            }
            if ((heard.status().isStopped() || heard.isSilent()) && isGivenUp()) {
                throw new IOException("The link was given up");
            }
            if (deadline.hasPassed()) {
                return false;
            }
            mailbox.await(deadline.left());
        }
    }

    /** Waits until the printer has said nothing for that long. A printer that never stops talking gets a few tries. */
    void awaitQuiet(Duration quiet) throws IOException, InterruptedException {
        for (int tries = 0; tries < 20; tries++) {
            long before = heard.inBandReplies();
            if (!await(() -> heard.inBandReplies() > before, quiet)) {
                return;
            }
        }
    }

    /** Waits between two looks at the printer. A person who asks to resume cuts that short. */
    boolean rest(BooleanSupplier condition, Duration limit) throws IOException, InterruptedException {
        await(() -> condition.getAsBoolean() || mailbox.isResumeAsked(), limit);
        if (mailbox.takeResume()
                && heard.status().isStopped()
                && printer.profile().has(Feature.DLE_ENQ)) {
            send(RECOVER);
        }
        return condition.getAsBoolean();
    }

    /**
     * How long to leave a stopped printer between polls. Each takes room in a buffer that is not emptying, so they grow
     * rarer, and most of all where a waiting marker will tell of the end of the stop.
     */
    Duration restWhileStopped() {
        long seconds = Duration.between(gauge.state().since(), Instant.now()).toSeconds() / 8;
        long shortest = heard.reports() && printer.reportsEveryStop() ? 5 : 1;
        long longest = printer.profile().has(Feature.GS_R) ? 60 : 5;
        return Duration.ofSeconds(Math.max(shortest, Math.min(seconds, longest)));
    }

    /** Asks for the status, and says whether the printer answered. */
    boolean poll() throws IOException, InterruptedException {
        heard.beginPoll();
        try {
            Optional<Query> open = heard.openQuery();
            if (open.isPresent()) {
                // Answers do not name their request, so only the open one may be repeated.
                if (!ask(open.get())) {
                    return false;
                }
                await(() -> false, ECHO_TIME);
            } else if (heard.status().hasStopCause() && queries().contains(Query.STOP_CAUSE)) {
                int before = heard.status().stopCause();
                if (!ask(Query.STOP_CAUSE) || heard.status().stopCause() == before) {
                    return heard.openQuery().isEmpty();
                }
            }
            for (Query query : queries()) {
                if (!ask(query)) {
                    return false;
                }
            }
            return !queries().isEmpty();
        } finally {
            heard.endPoll();
        }
    }

    /** Sends one request without waiting, in case a printer that was taken for mute was only switched off. */
    void hail() throws IOException, InterruptedException {
        if (!queries().isEmpty()) {
            open(queries().get(0));
        }
    }

    private boolean ask(Query query) throws IOException, InterruptedException {
        open(query);
        if (!await(() -> heard.openQuery().isEmpty(), line.backlog().plus(ANSWER_TIME))) {
            return false;
        }
        line.noteClear();
        return true;
    }

    private void open(Query query) throws IOException, InterruptedException {
        heard.expect(query);
        send(query.bytes());
    }

    /** A stuck printer must not hold up a shutdown, or a change of its own address. */
    private boolean isGivenUp() {
        return mailbox.isClosing() || !mailbox.printer().isWiredLike(printer);
    }

    private void listen() {
        for (byte[] bytes = line.heard(); bytes != null; bytes = line.heard()) {
            heard.accept(bytes);
        }
    }

    @Override
    public void close() {
        line.close();
    }
}
