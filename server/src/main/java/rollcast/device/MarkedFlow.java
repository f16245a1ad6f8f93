package rollcast.device;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import rollcast.language.Command;
import rollcast.printer.Printer;
import rollcast.transport.Traits;

/** Paces by the printer's answers to markers that are sent among the commands. */
final class MarkedFlow implements Flow {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(400);

    /** With {@link #SLOWEST}, how long a healthy printer may owe an answer before its data is taken for lost. */
    private static final Duration GRACE = Duration.ofSeconds(5);

    private static final int SLOWEST = 4;

    /** The commands up to one marker. */
    private record Stretch(long marker, int bytes, int rows) {}

    private final Session session;
    private final Hearing heard;
    private final Printer printer;
    private final Markers markers;
    private final Deque<Stretch> unanswered = new ArrayDeque<>();
    private int unmarkedBytes;
    private int unmarkedRows;

    MarkedFlow(Session session) {
        this.session = session;
        this.heard = session.heard();
        this.printer = session.printer();
        this.markers = heard.markers();
    }

    @Override
    public void send(Command command) throws IOException, InterruptedException {
        int size = command.bytes().length;
        while (bytesOnTheirWay() > 0 && bytesOnTheirWay() + size > printer.windowBytes()) {
            if (unanswered.isEmpty()) {
                mark();
            }
            awaitAnswer(unanswered.getFirst().marker());
        }
        session.send(command);
        unmarkedBytes += size;
        unmarkedRows += command.rows();
        if (unmarkedBytes >= printer.windowBytes() / 4) {
            mark();
        }
    }

    @Override
    public void finish() throws IOException, InterruptedException {
        if (unmarkedBytes > 0) {
            mark();
        }
        awaitAnswer(markers.sent());
        session.line().noteClear();
    }

    @Override
    public boolean confirms() {
        return true;
    }

    private int bytesOnTheirWay() {
        return unmarkedBytes + unanswered.stream().mapToInt(Stretch::bytes).sum();
    }

    private void mark() throws IOException, InterruptedException {
        byte[] marker = markers.next();
        unanswered.add(new Stretch(markers.sent(), unmarkedBytes + marker.length, unmarkedRows));
        unmarkedBytes = 0;
        unmarkedRows = 0;
        session.send(marker);
    }

    private void awaitAnswer(long marker) throws IOException, InterruptedException {
        Duration printing =
                printer.printTime(unanswered.stream().mapToInt(Stretch::rows).sum());
        Duration patience =
                session.line().backlog().plus(printing.multipliedBy(SLOWEST)).plus(GRACE);
        Duration rest = session.line().backlog().plus(printing).plus(POLL_INTERVAL);
        BooleanSupplier answered = () -> markers.answered() >= marker;
        Deadline overdue = Deadline.in(patience);
        boolean stopped = false;
        while (!session.rest(answered, rest)) {
            boolean polled = heard.answersQueries() && session.poll();
            if (!polled && !answered.getAsBoolean()) {
                heard.noteMiss();
            }
            if (!polled || heard.status().isStopped()) {
                stopped = true;
                overdue = Deadline.in(patience);
            } else if (overdue.hasPassed() && !answered.getAsBoolean()) {
                throw lost();
            }
            rest = heard.status().isStopped() ? session.restWhileStopped() : POLL_INTERVAL;
        }
        if (heard.status().isStopped() && heard.answersQueries()) {
            // The answer shows that the stop may be over, which a printer without ASB does not say by itself.
            session.poll();
        }
        // Over USB, process ids that wait to be read merge into the newest. A serial printer sends each at once.
        if (markers.wasOneSkipped() && printer.traits().medium() == Traits.Medium.SERIAL) {
            throw lost();
        }
        unanswered.removeIf(stretch -> stretch.marker() <= markers.answered());
        if (stopped && !unanswered.isEmpty()) {
            // The polls lie in the buffer too, so nothing more is sent until it has emptied.
            awaitAnswer(markers.sent());
        }
    }

    /** A serial line stays up while the printer is switched off and on. */
    private static IOException lost() {
        return new IOException("The printer lost part of the job");
    }
}
