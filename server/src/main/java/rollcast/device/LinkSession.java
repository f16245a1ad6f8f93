package rollcast.device;

import static rollcast.device.StepTimer.MILLI;
import static rollcast.device.StepTimer.MINUTE;
import static rollcast.device.StepTimer.SECOND;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import rollcast.language.Command;
import rollcast.printer.Printer;
import rollcast.printer.Proven;
import rollcast.status.Condition;
import rollcast.status.Reply;
import rollcast.status.ReplyReader;
import rollcast.status.Status;
import rollcast.status.StatusProtocol;

/** The talk with a printer over one link. It hears every reply, and keeps the status fresh whatever else goes on. */
final class LinkSession {
    static final long WORKING_POLL_NANOS = SECOND;
    private static final long LATE_POLL_NANOS = 500 * MILLI;

    private final Port port;
    private final StepTimer timer;
    private final PrinterHistory history;
    private final Mailbox mailbox;
    private final Consumer<UnaryOperator<Proven>> prover;
    private final Optional<StatusProtocol> protocol;

    private final SendBuffer sendBuffer;
    private final StatusPoller poller;
    private final MarkerTracker markers;
    private final CapabilityDiscovery discovery;
    private final CrossCheck crossCheck;
    private final PaperWatch paperWatch = new PaperWatch();
    private Optional<ReplyReader> reader;
    private Printer printer;
    private Status reported = Status.HEALTHY;
    private Set<Condition> paperByMarker = Set.of();
    private Status status = Status.HEALTHY;

    private boolean isSilentSoFar = true;
    private boolean stopped;
    private long stoppedAt;
    private long reportsAskedAt;
    private int stops;

    /** @param prover records what the printer proves */
    LinkSession(
            Printer printer,
            Port port,
            StepTimer timer,
            PrinterHistory history,
            Mailbox mailbox,
            Consumer<UnaryOperator<Proven>> prover) {
        this.printer = printer;
        this.port = port;
        this.timer = timer;
        this.history = history;
        this.mailbox = mailbox;
        this.prover = prover;
        protocol = printer.statusProtocol();
        reader = protocol.map(StatusProtocol::reader);
        sendBuffer = new SendBuffer(port, timer, printer.traits().bytesPerSecond());
        poller = new StatusPoller(sendBuffer, timer);
        markers = new MarkerTracker(sendBuffer, poller, timer, this::printer);
        discovery = new CapabilityDiscovery(this);
        crossCheck = new CrossCheck(this);
        useWhatIsProven();
    }

    /** As it is set up now, unless that needs another link. */
    Printer printer() {
        return printer;
    }

    Optional<StatusProtocol> protocol() {
        return protocol;
    }

    StepTimer timer() {
        return timer;
    }

    PrinterHistory history() {
        return history;
    }

    Port port() {
        return port;
    }

    SendBuffer sendBuffer() {
        return sendBuffer;
    }

    StatusPoller poller() {
        return poller;
    }

    MarkerTracker markers() {
        return markers;
    }

    CapabilityDiscovery discovery() {
        return discovery;
    }

    PaperWatch paperWatch() {
        return paperWatch;
    }

    CrossCheck crossCheck() {
        return crossCheck;
    }

    Status status() {
        return status;
    }

    /** What to show: until the printer speaks on this link, what it said on the last. */
    Status lastKnownStatus() {
        return isSilentSoFar && !stopped && printer.hasAnswered() && protocol.isPresent() ? history.lastStatus : status;
    }

    boolean isStopped() {
        return stopped;
    }

    /** Whether its stop may be only a stuck status bit: it has never said otherwise, and does not say that it has halted for it. */
    boolean mayBeFalseStop() {
        return stopped
                && (!status.halted() || status.has(Condition.OFFLINE))
                && status.conditions().stream()
                        .filter(Condition::stopsPrinting)
                        .allMatch(each -> reported.has(each) && history.alwaysReported.contains(each));
    }

    /** How many stops have begun on this link. */
    int stops() {
        return stops;
    }

    /** Whether it owes an answer, or takes no bytes, for longer than a working printer would. */
    boolean isUnresponsive() {
        return poller.isSilent() || markers.isStalled() || sendBuffer.isStuck() || discovery.isSilent();
    }

    /** Whether it is unresponsive though it answers status requests. */
    boolean isStalled() {
        return isUnresponsive() && !poller.queries().isEmpty() && !poller.isFailing();
    }

    void prove(UnaryOperator<Proven> step) {
        prover.accept(step);
        follow();
    }

    /** From now on, the printer is asked what it has proved to answer, and nothing else. */
    void useWhatIsProven() {
        Proven proven = printer.proven();
        protocol.ifPresent(means -> {
            poller.use(means.queries().stream()
                    .filter(query -> proven.queries().contains(query.name()))
                    .toList());
            markers.use(
                    means.countedMarker().filter(marker -> proven.markers().contains(marker.name())),
                    means.numberedMarker().filter(marker -> proven.markers().contains(marker.name())));
        });
        paperByMarker = markers.isUsable() ? paperByMarker : Set.of();
    }

    /** Drops what the printer has said, since the queries that would take it back are no longer asked. */
    void forgetStatus() {
        reader = protocol.map(StatusProtocol::reader);
        reported = Status.HEALTHY;
        useWhatIsProven();
    }

    /** Rollcast's own jobs set no modes, so between them a reset is not worth a wait for the paper. */
    List<Command> resetIfDue(FlowControl flow) {
        boolean isDue = history.needsReset || flow.isEmpty();
        history.needsReset = false;
        return isDue ? printer.language().reset() : List.of();
    }

    /** A reset turns reports off, and so does a power cut that the link does not show. */
    void askForReports() {
        reportsAskedAt = timer.now();
        protocol.flatMap(StatusProtocol::reportsOn).ifPresent(sendBuffer::send);
    }

    /** A person says that the jam is cleared. */
    void recover() {
        protocol.flatMap(StatusProtocol::recovery).ifPresent(sendBuffer::sendRealTime);
        poller.request();
    }

    /** @param working whether a job is going out */
    void advance(boolean working) throws IOException {
        follow();
        for (byte[] bytes = port.read(); bytes.length > 0; bytes = port.read()) {
            for (byte value : bytes) {
                reader.flatMap(replies -> replies.accept(value, poller.asked())).ifPresent(this::onReply);
            }
            timer.requestPass();
        }
        updateStatus();
        paperWatch.update(status, markers.lateNanos().isPresent());
        sendBuffer.advance(stopped && !printer.traits().holdsBack());
        if (sendBuffer.isSlicing()) {
            return;
        }
        markers.advance(!stopped || poller.queries().isEmpty());
        crossCheck.advance();
        pollInterval(working).ifPresent(this::refreshEvery);
        poller.advance();
    }

    /** A stop that only a report has told of would outlast a power cut, which turns reports off. */
    private void refreshEvery(long nanos) {
        poller.repeatEvery(nanos);
        boolean hasOnlyReports = (poller.queries().isEmpty() || status.has(Condition.OFFLINE)) && !markers.isUsable();
        if (stopped && hasOnlyReports && !sendBuffer.isBusy() && timer.hasPassed(reportsAskedAt + nanos)) {
            askForReports();
        }
    }

    private void follow() {
        Printer now = mailbox.printer();
        printer = now.isWiredLike(printer) ? now : printer;
    }

    /** Each poll takes room in a buffer that is not emptying, so they grow rarer, most of all while a marker waits. */
    private OptionalLong pollInterval(boolean working) {
        long longest = markers.isPending() ? MINUTE : 5 * SECOND;
        if (stopped) {
            return OptionalLong.of(
                    StepTimer.backOff(timer.now() - stoppedAt, reportsEveryStop() ? 5 * SECOND : SECOND, longest));
        }
        OptionalLong late = markers.lateNanos();
        if (late.isPresent()) {
            return OptionalLong.of(StepTimer.backOff(late.getAsLong(), LATE_POLL_NANOS, longest));
        }
        return working && !reportsEveryStop() ? OptionalLong.of(WORKING_POLL_NANOS) : OptionalLong.empty();
    }

    boolean reportsEveryStop() {
        return printer.proven().reports()
                && protocol.filter(StatusProtocol::reportsEveryStop).isPresent();
    }

    private void onReply(Reply reply) {
        discovery.onReply(reply);
        if (reply instanceof Reply.Noise) {
            markers.suspect();
            return;
        }
        isSilentSoFar = false;
        poller.noteAlive();
        if (reply instanceof Reply.Report) {
            if (!printer.proven().reports()) {
                prove(Proven::withReports);
            }
            takeStatus();
            paperWatch.onStatus(true);
        } else if (reply instanceof Reply.Answer) {
            // Halfway through a poll, a printer is "offline" with no cause yet.
            if (poller.onAnswer()) {
                Status before = reported;
                takeStatus();
                paperWatch.onStatus(reported.equals(before));
            }
        } else if (reply instanceof Reply.Counted answer && markers.isPending()) {
            paperByMarker = answer.paper();
            paperWatch.onMarker(answer.doubtsPaper());
            if (answer.doubtsPaper()) {
                poller.request();
            }
            markers.onCountedMarker();
        } else if (reply instanceof Reply.Counted) {
            markers.onStrayReply();
        } else if (reply instanceof Reply.Numbered answer) {
            markers.onNumberedMarker(answer.number());
        }
    }

    private void takeStatus() {
        reported = reader.map(ReplyReader::status).orElse(Status.HEALTHY);
        history.alwaysReported.retainAll(reported.conditions());
        history.ignoredFaults.retainAll(reported.conditions());
    }

    /** The link's own sensors are crude, so they count only while the printer itself says nothing. */
    private void updateStatus() {
        Set<Condition> sensed = poller.queries().isEmpty() || poller.isSilent() ? port.conditions() : Set.of();
        status = reported;
        if (!sensed.isEmpty() || !paperByMarker.isEmpty() || !history.ignoredFaults.isEmpty()) {
            Set<Condition> all = EnumSet.noneOf(Condition.class);
            Stream.of(reported.conditions(), sensed, paperByMarker).forEach(all::addAll);
            all.removeAll(history.ignoredFaults);
            status = reported.with(all);
        }
        history.lastStatus = isSilentSoFar ? history.lastStatus : status;
        if (status.isStopped() != stopped) {
            stopped = !stopped;
            stops += stopped ? 1 : 0;
            stoppedAt = timer.now();
            markers.restartWait();
            timer.requestPass();
        }
    }
}
