package rollcast.device;

import java.util.List;
import java.util.Optional;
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

/** What a printer is to do next: its errands, then a slip that it owes, then its jobs. */
final class Agenda {
    private final Spool spool;
    private final Mailbox mailbox;
    private final Alarm alarm;
    private final LongSupplier lastHaltAt;
    private Optional<Errand> polledFor = Optional.empty();
    private long poll;

    Agenda(Spool spool, Mailbox mailbox, Alarm alarm, LongSupplier lastHaltAt) {
        this.spool = spool;
        this.mailbox = mailbox;
        this.alarm = alarm;
        this.lastHaltAt = lastHaltAt;
    }

    /** Whether there will be something to do, once it is rendered. */
    boolean hasAnything() {
        return !mailbox.errands().isEmpty()
                || owesSlip()
                || spool.dispatch().next(mailbox.printer()).isPresent();
    }

    boolean hasTask() {
        return errand(false).isPresent() || owesSlip() || renderedJob().isPresent();
    }

    /** Drops the errands that have waited too long, and those that a stop would make wait. */
    void dropErrands(boolean stopped) {
        for (Errand errand : mailbox.errands()) {
            if (alarm.hasPassed(errand.expiresAt()) || (stopped && !errand.realTime()) || mailbox.isClosing()) {
                errand.sent().complete(false);
            }
        }
        mailbox.errands().removeIf(errand -> errand.sent().isDone());
    }

    /** A poll goes first. If that does not get through a full buffer, nor would the command, until much later. */
    void sendRealTime(Session session) {
        Optional<Errand> errand = errand(true);
        if (errand.isEmpty()) {
            return;
        }
        if (!errand.equals(polledFor)) {
            polledFor = errand;
            poll = session.poller().request();
        }
        boolean getsThrough = session.poller().queries().isEmpty()
                ? !session.outbox().isBusy() && !session.isUnresponsive() && !session.isStopped()
                : session.poller().hasCompleted(poll) && !session.outbox().isSlicing();
        if (getsThrough
                && session.memory().owedFillerBytes == 0
                && errand.get().sent().complete(true)) {
            errand.get().commands().forEach(command -> session.outbox().sendRealTime(command.bytes()));
        }
    }

    /** The printer has just been found ready. */
    Optional<Task> take(Session session) {
        Optional<Errand> errand = errand(false).filter(due -> due.sent().complete(true));
        if (errand.isPresent()) {
            return Optional.of(new Chore(Flow.over(session, 1), errand.get().commands(), () -> {}));
        }
        return owesSlip() ? Optional.of(slip(session)) : renderedJob().flatMap(job -> begin(job, session));
    }

    private Optional<Errand> errand(boolean realTime) {
        for (Errand errand : mailbox.errands()) {
            if (errand.realTime() == realTime && !errand.sent().isDone()) {
                return Optional.of(errand);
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

    private Task slip(Session session) {
        Printer printer = session.printer();
        Language language = printer.language();
        Flow flow = Flow.over(session, 1);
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
        return new Chore(flow, commands, () -> spool.dispatch().slipPrinted(printer));
    }

    private Optional<Job> renderedJob() {
        Printer printer = mailbox.printer();
        return spool.dispatch().next(printer).filter(job -> spool.printouts().has(job, printer));
    }

    private Optional<Task> begin(Job job, Session session) {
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
