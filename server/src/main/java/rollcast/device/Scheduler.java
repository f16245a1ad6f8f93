package rollcast.device;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.printer.Printer;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;
import rollcast.spool.Dispatch;
import rollcast.spool.Job;
import rollcast.spool.Leftover;
import rollcast.spool.Progress;
import rollcast.spool.Spool;

/** What a printer is to do next: its actions, then a slip that it owes, then its jobs. */
final class Scheduler {
    private final Spool spool;
    private final Mailbox mailbox;
    private final StepTimer timer;
    private final LongSupplier lastHaltAt;
    private Optional<DeviceAction> polledFor = Optional.empty();
    private long poll;

    Scheduler(Spool spool, Mailbox mailbox, StepTimer timer, LongSupplier lastHaltAt) {
        this.spool = spool;
        this.mailbox = mailbox;
        this.timer = timer;
        this.lastHaltAt = lastHaltAt;
    }

    /** Whether there will be something to do, once it is rendered. */
    boolean hasAnything() {
        return !mailbox.actions().isEmpty()
                || owesSlip()
                || spool.dispatch().next(mailbox.printer()).isPresent();
    }

    boolean hasTask() {
        return action(false).isPresent() || owesSlip() || renderedJob().isPresent();
    }

    /** The id of the job that prints next, whether or not it is rendered. */
    OptionalInt nextJobId() {
        return spool.dispatch().next(mailbox.printer()).stream()
                .mapToInt(Job::id)
                .findFirst();
    }

    /** Drops the actions that have waited too long, and those that a stop would make wait. */
    void dropActions(boolean stopped) {
        for (DeviceAction action : mailbox.actions()) {
            if (timer.hasPassed(action.expiresAt()) || (stopped && !action.realTime()) || mailbox.isClosing()) {
                action.sent().complete(false);
            }
        }
        mailbox.actions().removeIf(action -> action.sent().isDone());
    }

    /** A poll goes first. If that does not get through a full buffer, nor would the command, until much later. */
    void sendRealTime(LinkSession session) {
        Optional<DeviceAction> action = action(true);
        if (action.isEmpty()) {
            return;
        }
        if (!action.equals(polledFor)) {
            polledFor = action;
            poll = session.poller().request();
        }
        boolean getsThrough = session.poller().queries().isEmpty()
                ? !session.sendBuffer().isBusy() && !session.isUnresponsive() && !session.isStopped()
                : session.poller().hasCompleted(poll) && !session.sendBuffer().isSlicing();
        if (getsThrough
                && session.history().owedFillerBytes == 0
                && action.get().sent().complete(true)) {
            action.get().commands().forEach(command -> session.sendBuffer().sendRealTime(command.bytes()));
        }
    }

    /** The printer has just been found ready. */
    Optional<Task> take(LinkSession session) {
        Optional<DeviceAction> action = action(false).filter(due -> due.sent().complete(true));
        if (action.isPresent()) {
            return Optional.of(
                    new CommandTask(FlowControl.over(session, 1), action.get().commands(), () -> {}));
        }
        return owesSlip() ? Optional.of(slip(session)) : renderedJob().flatMap(job -> begin(job, session));
    }

    private Optional<DeviceAction> action(boolean realTime) {
        for (DeviceAction action : mailbox.actions()) {
            if (action.realTime() == realTime && !action.sent().isDone()) {
                return Optional.of(action);
            }
        }
        return Optional.empty();
    }

    private boolean owesSlip() {
        return spool.dispatch()
                .leftover(mailbox.printer())
                .filter(Leftover::rerouted)
                .isPresent();
    }

    private Task slip(LinkSession session) {
        Printer printer = session.printer();
        Language language = printer.language();
        FlowControl flow = FlowControl.over(session, 1);
        List<Command> commands = Stream.of(
                        session.resetIfDue(flow),
                        language.setup(),
                        language.picture(
                                Banner.DUPLICATE.across(printer.profile().dots())),
                        printer.settings().get(PrintSettings.CUT) == PrintSettings.Cut.NONE
                                ? List.<Command>of()
                                : language.cut())
                .flatMap(List::stream)
                .toList();
        return new CommandTask(flow, commands, () -> spool.dispatch().slipPrinted(printer));
    }

    private Optional<Job> renderedJob() {
        Printer printer = mailbox.printer();
        return spool.dispatch().next(printer).filter(job -> spool.printouts().has(job, printer));
    }

    private Optional<Task> begin(Job job, LinkSession session) {
        Printer printer = session.printer();
        Dispatch dispatch = spool.dispatch();
        Settings settings = spool.settingsOf(job, printer);
        Optional<Leftover> leftover = dispatch.leftover(printer);
        return spool.printout(job, printer).flatMap(printout -> {
            Progress.Extent extent = new Progress.Extent(
                    printout.pages().size(),
                    (int) Math.round(printer.profile().mm(printout.rows())),
                    printout.layout(),
                    settings.toQuery());
            Delivery.Context context = new Delivery.Context(session, dispatch, mailbox, lastHaltAt);
            return dispatch.begin(job, printer, extent, Delivery.commandBytes(printout, printer))
                    .map(begun -> new Delivery(context, begun, printout, settings, leftover));
        });
    }
}
