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
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.printer.Printer;
import rollcast.printer.Proven;
import rollcast.status.Condition;
import rollcast.status.Marker;
import rollcast.status.Query;
import rollcast.status.Reply;
import rollcast.status.ReplyReader;
import rollcast.status.Status;
import rollcast.status.StatusProtocol;
import rollcast.transport.LinkTrace;
import rollcast.transport.Port;

/** One open link to a printer. It passes each reply to the part that waits for it, and keeps the status fresh. */
final class LinkSession {
    private static final Logger LOG = LoggerFactory.getLogger(LinkSession.class);
    private static final long WORKING_POLL_NANOS = SECOND;
    private static final long LATE_POLL_NANOS = 500 * MILLI;

    final Port port;
    final LinkTrace trace;
    final StepTimer timer;
    final PrinterBuffer printerBuffer;
    final PrinterHabits habits;
    final Optional<StatusProtocol> protocol;
    final SendBuffer sendBuffer;
    final StatusPoller poller;
    final MarkerTracker markers;
    final CapabilityDiscovery discovery;
    final LinkEvents events = new LinkEvents();
    final PaperWatch paperWatch = new PaperWatch(events);
    private final CrossCheck crossCheck;
    private final Supplier<Printer> setUp;
    private final Consumer<UnaryOperator<Proven>> prover;
    private Optional<ReplyReader> reader;
    private Printer printer;
    private Status reported = Status.HEALTHY;
    private Set<Condition> paperByMarker = Set.of();
    private Status status = Status.HEALTHY;
    private boolean hasReplied;
    private long stoppedAt;
    private long reportsAskedAt;

    LinkSession(
            Printer printer,
            Port port,
            StepTimer timer,
            PrinterBuffer printerBuffer,
            PrinterHabits habits,
            Mailbox mailbox,
            Consumer<UnaryOperator<Proven>> prover) {
        this.printer = printer;
        this.port = port;
        this.timer = timer;
        this.printerBuffer = printerBuffer;
        this.habits = habits;
        setUp = mailbox::printer;
        trace = mailbox.trace();
        trace.note("The link is open");
        this.prover = prover;
        protocol = printer.statusProtocol();
        reader = protocol.map(StatusProtocol::reader);
        sendBuffer = new SendBuffer(port, trace, timer, printer.traits().bytesPerSecond());
        poller = new StatusPoller(sendBuffer, timer, events);
        markers = new MarkerTracker(sendBuffer, poller, timer, events, this::printer);
        discovery = new CapabilityDiscovery(this);
        crossCheck = new CrossCheck(this);
        useWhatIsProven();
    }

    /** The printer with its latest settings, unless these need a new link. */
    Printer printer() {
        return printer;
    }

    Status status() {
        return status;
    }

    /** The status to show. Until the printer replies on this link, it is the status from the previous link. */
    Status lastKnownStatus() {
        return !hasReplied && !isStopped() && printer.hasAnswered() && protocol.isPresent()
                ? habits.lastStatus
                : status;
    }

    boolean isStopped() {
        return status.isStopped();
    }

    /** Whether the printer is known to answer a query or a marker. */
    boolean answers() {
        return poller.canAsk() || markers.isUsable();
    }

    /** Whether the stop may be a stuck status bit: it has always been set, and the printer does not say that it halted. */
    boolean mayBeFalseStop() {
        return isStopped()
                && (!status.halted() || status.has(Condition.OFFLINE))
                && status.conditions().stream()
                        .filter(Condition::stopsPrinting)
                        .allMatch(each -> reported.has(each) && habits.alwaysReported.contains(each));
    }

    void ignoreStop() {
        status.conditions().stream().filter(Condition::stopsPrinting).forEach(habits.ignoredFaults::add);
    }

    /** Whether an answer is overdue, or the link has taken no bytes, for longer than a working printer would need. */
    boolean isUnresponsive() {
        boolean mayBeBusy = habits.busyAnswers != Checkpoints.BusyAnswers.GIVEN
                && poller.isSilent()
                && !timer.reachedOrWakeAt(printerBuffer.mayPrintUntil());
        return (poller.isSilent() && !mayBeBusy)
                || markers.isStalled()
                || sendBuffer.isStuckFor(SendBuffer.STUCK_NANOS)
                || discovery.isSilent();
    }

    /** Whether the printer is unresponsive but on: it answers queries, or its buffer is too full to take them. */
    boolean isStalled() {
        return isUnresponsive() && ((poller.canAsk() && !poller.isFailing()) || sendBuffer.heldBackNanos() > 0);
    }

    boolean reportsEveryStop() {
        return printer.proven().reports()
                && protocol.filter(StatusProtocol::reportsEveryStop).isPresent();
    }

    void prove(UnaryOperator<Proven> step) {
        prover.accept(step);
        refreshPrinter();
    }

    /** Stops using these queries and markers. The printer may have been replaced by a simpler one. */
    void giveUp(List<Query> queries, List<Marker> unansweredMarkers) {
        queries.forEach(query -> prove(proven -> proven.withQuery(query.name(), false)));
        unansweredMarkers.forEach(marker -> prove(proven -> proven.withMarker(marker.name(), false)));
        LOG.warn("{} no longer answers all that it did", printer.name());
        printerBuffer.noteDirty();
        // Drop the last status too, since the queries that would clear it may no longer be sent.
        reader = protocol.map(StatusProtocol::reader);
        reported = Status.HEALTHY;
        useWhatIsProven();
    }

    /** Limits the queries and markers in use to those that the printer has proved to answer. */
    void useWhatIsProven() {
        Proven proven = printer.proven();
        protocol.ifPresent(means -> {
            poller.use(means.queries().stream()
                    .filter(query -> proven.queries().contains(query.name()))
                    .toList());
            markers.use(ifProven(means.countedMarker()), ifProven(means.numberedMarker()));
        });
        paperByMarker = markers.isUsable() ? paperByMarker : Set.of();
    }

    /** Turns status reports on again. A reset turns them off, and so does a power cut that the link does not show. */
    void askForReports() {
        reportsAskedAt = timer.now();
        if (printer.proven().reports()) {
            protocol.flatMap(StatusProtocol::reportsOn).ifPresent(sendBuffer::send);
        }
    }

    /** Sends the error recovery command, after a person has said that the jam is cleared. */
    void recover() {
        protocol.flatMap(StatusProtocol::recovery).ifPresent(sendBuffer::sendRealTime);
        poller.request();
    }

    /** Reads the replies, and sends what is due. {@code working} says whether a job is being sent. */
    void advance(boolean working) throws IOException {
        refreshPrinter();
        for (byte[] bytes = port.read(); bytes.length > 0; bytes = port.read()) {
            trace.answered(bytes);
            for (byte value : bytes) {
                reader.flatMap(replies -> replies.accept(value, poller.asked())).ifPresent(this::onReply);
            }
            timer.requestPass();
        }
        updateStatus();
        paperWatch.update(status, markers.lateNanos().isPresent() || poller.isFailing());
        sendBuffer.advance(isStopped() && !printer.traits().holdsBack());
        if (!sendBuffer.isSlicing()) {
            markers.advance(!isStopped() || !poller.canAsk());
            crossCheck.advance();
            pollInterval(working).ifPresent(this::refreshEvery);
            poller.advance();
        }
    }

    private Optional<Marker> ifProven(Optional<Marker> marker) {
        return marker.filter(each -> printer.proven().markers().contains(each.name()));
    }

    private void refreshPrinter() {
        printer = setUp.get().isWiredLike(printer) ? setUp.get() : printer;
    }

    /** The time between polls. It grows, most of all while a marker is pending, since polls fill a stopped buffer. */
    private OptionalLong pollInterval(boolean working) {
        long longest = markers.isPending() ? MINUTE : 5 * SECOND;
        if (isStopped()) {
            return OptionalLong.of(
                    StepTimer.backOff(timer.now() - stoppedAt, reportsEveryStop() ? 5 * SECOND : SECOND, longest));
        }
        OptionalLong late = markers.lateNanos();
        if (late.isPresent()) {
            return OptionalLong.of(StepTimer.backOff(late.getAsLong(), LATE_POLL_NANOS, longest));
        }
        boolean mayAnswerWhileBusy = habits.busyAnswers != Checkpoints.BusyAnswers.MISSING;
        return working && mayAnswerWhileBusy && !reportsEveryStop()
                ? OptionalLong.of(WORKING_POLL_NANOS)
                : OptionalLong.empty();
    }

    /** Polls at that interval. A stop known only from a report renews the reports, since a power cut turns them off. */
    private void refreshEvery(long nanos) {
        poller.repeatEvery(nanos);
        boolean hasOnlyReports = (!poller.canAsk() || status.has(Condition.OFFLINE)) && !markers.isUsable();
        if (isStopped() && hasOnlyReports && !sendBuffer.isBusy() && timer.reachedOrWakeAt(reportsAskedAt + nanos)) {
            askForReports();
        }
    }

    private void onReply(Reply reply) {
        discovery.onReply(reply);
        if (reply instanceof Reply.Noise) {
            markers.suspectOpenCommand();
            return;
        }
        hasReplied = true;
        poller.noteAlive();
        if (reply instanceof Reply.Report) {
            if (!printer.proven().reports()) {
                prove(Proven::withReports);
            }
            takeStatus();
            paperWatch.onReport(reported);
        } else if (reply instanceof Reply.Answer) {
            onAnswer(poller.onAnswer());
        } else {
            if (reply instanceof Reply.Counted answer && markers.isPending()) {
                paperByMarker = answer.paper();
                paperWatch.onMarker(answer.doubtsPaper());
                if (answer.doubtsPaper()) {
                    poller.request();
                }
            } else if (markers.isPending()) {
                paperWatch.onNumberedMarker(
                        reported, poller.isIdle() && !printer.proven().reports());
            }
            markers.onReply(reply);
        }
    }

    /** Takes the status only from a complete poll or a checkpoint: half a poll can say "offline" with no cause. */
    private void onAnswer(StatusPoller.Result result) {
        if (result != StatusPoller.Result.NOTHING_YET) {
            boolean changed = takeStatus();
            paperWatch.onStatus(!changed);
            if (result == StatusPoller.Result.CHECKPOINT) {
                markers.noteProgress();
                if (changed) {
                    poller.request();
                }
            }
        }
    }

    /** Takes the status from the reader, and returns whether it has changed. */
    private boolean takeStatus() {
        Status before = reported;
        reported = reader.map(ReplyReader::status).orElse(Status.HEALTHY);
        habits.alwaysReported.retainAll(reported.conditions());
        habits.ignoredFaults.retainAll(reported.conditions());
        return !reported.equals(before);
    }

    /** Merges the status. The link's own signals are crude, so they count only while the printer is silent. */
    private void updateStatus() {
        boolean wasStopped = isStopped();
        Set<Condition> all = EnumSet.noneOf(Condition.class);
        all.addAll(reported.conditions());
        all.addAll(paperByMarker);
        all.addAll(!poller.canAsk() || poller.isSilent() ? port.conditions() : Set.of());
        all.removeAll(habits.ignoredFaults);
        status = reported.with(all);
        habits.lastStatus = hasReplied && !status.has(Condition.UNREACHABLE) ? status : habits.lastStatus;
        if (isStopped() != wasStopped) {
            events.addIf(!wasStopped, LinkEvents.LinkEvent.STOP);
            stoppedAt = timer.now();
            markers.noteProgress();
            timer.requestPass();
        }
    }
}
