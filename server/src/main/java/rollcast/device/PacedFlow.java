package rollcast.device;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import rollcast.language.Command;
import rollcast.printer.Printer;
import rollcast.transport.Traits;

/**
 * Paces by the clock and the profile's speed, for a printer that answers no marker. If it answers status requests, a
 * command counts as printed only once the printer is seen healthy after its time.
 */
final class PacedFlow implements Flow {
    private static final Duration LAST_ROWS = Duration.ofMillis(250);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(200);

    private record Sent(Command command, Deadline printedAt) {}

    private final Session session;
    private final Hearing heard;
    private final Printer printer;
    private final boolean polled;
    private final Deque<Sent> unprinted = new ArrayDeque<>();

    PacedFlow(Session session, boolean polled) {
        this.session = session;
        this.heard = session.heard();
        this.printer = session.printer();
        this.polled = polled;
    }

    @Override
    public void send(Command command) throws IOException, InterruptedException {
        while (!unprinted.isEmpty() && bytesOnTheirWay() + command.bytes().length > printer.windowBytes()) {
            awaitPrinted(unprinted.getFirst().printedAt());
        }
        session.send(command);
        if (printer.traits().medium() != Traits.Medium.PLAIN_FILE) {
            expect(command);
        }
    }

    @Override
    public void finish() throws IOException, InterruptedException {
        while (!unprinted.isEmpty()) {
            awaitPrinted(unprinted.getLast().printedAt().then(polled ? LAST_ROWS : Duration.ZERO));
        }
        while (polled && heard.status().busy()) {
            awaitPrinted(Deadline.in(POLL_INTERVAL));
        }
    }

    @Override
    public boolean confirms() {
        return polled;
    }

    private int bytesOnTheirWay() {
        return unprinted.stream()
                .mapToInt(sent -> sent.command().bytes().length)
                .sum();
    }

    /** A profile gives the top speed. Where guessing too fast would lose bytes or a fault, less is assumed. */
    private void expect(Command command) {
        int percent = !printer.traits().holdsBack() ? 150 : polled ? 120 : 100;
        Duration printing =
                printer.printTime(command.rows()).multipliedBy(percent).dividedBy(100);
        Duration head = unprinted.isEmpty()
                ? Duration.ZERO
                : unprinted.getLast().printedAt().left();
        Duration line = session.line().backlog();
        unprinted.add(new Sent(command, Deadline.in((head.compareTo(line) > 0 ? head : line).plus(printing))));
    }

    private void awaitPrinted(Deadline time) throws IOException, InterruptedException {
        session.await(() -> false, time.left());
        if (polled && wasStopped()) {
            // It is not known how far the printer got, so all that it held is given its time again.
            List<Sent> held = List.copyOf(unprinted);
            unprinted.clear();
            held.forEach(sent -> expect(sent.command()));
            finish();
        } else {
            unprinted.removeIf(sent -> sent.printedAt().nanos() - time.nanos() <= 0);
        }
    }

    /** Returns when the printer is healthy, and says whether that took a wait. */
    private boolean wasStopped() throws IOException, InterruptedException {
        boolean stopped = false;
        boolean vanished = false;
        while (true) {
            if (!session.poll()) {
                heard.noteMiss();
                // Without markers, silence is the only sign that a serial printer was switched off.
                vanished |= heard.isSilent() && printer.traits().medium() == Traits.Medium.SERIAL;
            } else if (vanished) {
                throw new IOException("The printer fell silent during the job");
            } else if (heard.status().isStopped()) {
                stopped = true;
                session.rest(() -> !heard.status().isStopped(), session.restWhileStopped());
            } else {
                return stopped;
            }
        }
    }
}
