package rollcast.device;

import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import rollcast.device.Mailbox.Request;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.printer.Banner;
import rollcast.printer.Printer;
import rollcast.setting.Settings;
import rollcast.spool.Dispatch;
import rollcast.spool.Job;
import rollcast.spool.Leftover;
import rollcast.spool.Progress;
import rollcast.spool.Spool;

/** Chooses a printer's next task: its actions first, then a pending DUPLICATE slip, then its jobs. */
final class Scheduler {
    /** Limits the attempts, so that a printer that always seems to lose the slip does not use up its roll. */
    private static final int MAX_SLIP_ATTEMPTS = 5;

    private final Spool spool;
    private final Mailbox mailbox;
    private final StepTimer timer;
    private final LongSupplier lastHaltAt;
    private Optional<DeviceAction> polledFor = Optional.empty();
    private long polledAt;
    private int slipAttempts;

    Scheduler(Spool spool, Mailbox mailbox, StepTimer timer, LongSupplier lastHaltAt) {
        this.spool = spool;
        this.mailbox = mailbox;
        this.timer = timer;
        this.lastHaltAt = lastHaltAt;
    }

    /** Whether any work is waiting, including a job that is not rendered yet. */
    boolean hasAnything() {
        return !mailbox.actions().isEmpty() || owesSlip() || nextJob().isPresent();
    }

    boolean hasTask() {
        return action(false).isPresent() || owesSlip() || renderedJob().isPresent();
    }

    /** The next job, rendered or not. */
    Optional<Job> nextJob() {
        return spool.dispatch().next(mailbox.printer());
    }

    /** Drops the actions that have waited too long, and those that a stop would make wait. */
    void dropActions(boolean stopped) {
        for (DeviceAction action : mailbox.actions()) {
            if (timer.reachedOrWakeAt(action.expiresAt())
                    || (stopped && !action.realTime())
                    || mailbox.isAsked(Request.CLOSE)) {
                action.sent().complete(false);
            }
        }
        mailbox.actions().removeIf(action -> action.sent().isDone());
    }

    /** Sends a real-time action once the printer takes data or answers. Behind a full buffer, it could act too late. */
    void sendRealTime(LinkSession session) {
        Optional<DeviceAction> action = action(true);
        if (action.isEmpty()) {
            return;
        }
        if (!action.equals(polledFor)) {
            polledFor = action;
            polledAt = timer.now();
        }
        boolean getsThrough = session.poller.canAsk()
                ? session.poller.heardOrAskAfter(polledAt) && !session.sendBuffer.isSlicing()
                : !session.sendBuffer.isBusy() && !session.isUnresponsive() && !session.isStopped();
        if ((getsThrough || (session.printer().pacing().streams() && session.sendBuffer.isMovingSince(polledAt)))
                && session.printerBuffer.openCommandBytes() == 0
                && action.get().sent().complete(true)) {
            action.get().commands().forEach(command -> session.sendBuffer.sendRealTime(command.bytes()));
        }
    }

    /** Starts the next task. Call it only when the printer has just been found ready. */
    Optional<Task> take(LinkSession session) {
        Optional<DeviceAction> action = action(false).filter(due -> due.sent().complete(true));
        if (action.isPresent()) {
            return Optional.of(new Task(new Sender(session, 1), action.get().commands(), 0, () -> {}));
        }
        return owesSlip() ? Optional.of(slip(session)) : renderedJob().flatMap(job -> begin(job, session));
    }

    private Optional<DeviceAction> action(boolean realTime) {
        return mailbox.actions().stream()
                .filter(action ->
                        action.realTime() == realTime && !action.sent().isDone())
                .findFirst();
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
        Sender sender = new Sender(session, ++slipAttempts);
        List<Command> commands = Stream.of(
                        session.printerBuffer.takeReset(printer, sender.isPrinterEmpty()),
                        language.setup(),
                        language.picture(Banner.DUPLICATE.on(printer)),
                        Delivery.cut(language, printer.settings()))
                .flatMap(List::stream)
                .toList();
        if (slipAttempts == MAX_SLIP_ATTEMPTS) {
            endSlip();
        }
        return new Task(sender, commands, 0, this::endSlip);
    }

    private void endSlip() {
        slipAttempts = 0;
        spool.dispatch().slipPrinted(mailbox.printer());
    }

    private Optional<Job> renderedJob() {
        return nextJob().filter(job -> spool.printouts().has(job, mailbox.printer()));
    }

    private Optional<Task> begin(Job job, LinkSession session) {
        Printer printer = session.printer();
        Dispatch dispatch = spool.dispatch();
        Settings settings = spool.settingsOf(job, printer);
        Optional<Leftover> leftover = dispatch.leftover(printer);
        return spool.renderings().printout(job, printer).flatMap(printout -> {
            Progress.Extent extent = new Progress.Extent(
                    printout.pages().size(),
                    (int) Math.round(printer.profile().mm(printout.rows())),
                    printout.layout(),
                    settings.toQuery());
            Delivery.Context context = new Delivery.Context(session, dispatch, mailbox, lastHaltAt);
            // A banner's commands can be longer than the printout's.
            int commandBytes = Math.max(
                    Task.longest(printout.commands()), printer.language().largestCommandBytes());
            return dispatch.begin(job, printer, extent, commandBytes)
                    .map(begun -> new Delivery(context, begun, printout, settings, leftover, commandBytes));
        });
    }
}
