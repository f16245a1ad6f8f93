package rollcast.device;

import static rollcast.device.StepTimer.MINUTE;
import static rollcast.device.StepTimer.SECOND;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import rollcast.device.Mailbox.Request;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.language.Printout;
import rollcast.message.MessageCode;
import rollcast.picture.Bitmap;
import rollcast.printer.Banner;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;
import rollcast.spool.Bookmark;
import rollcast.spool.Dispatch;
import rollcast.spool.Job;
import rollcast.spool.Leftover;
import rollcast.spool.Progress;
import rollcast.status.StatusProtocol;

/** One attempt to print a job. */
final class Delivery extends Task {
    /** A drawer pulse is too late if its job has waited this long, and the printer was stopped in that time. */
    private static final long PULSE_NANOS = 3 * SECOND;

    /** A drawer pulse is also too late if its job has waited this long behind other jobs. */
    private static final long QUEUED_PULSE_NANOS = MINUTE;

    /** Nothing may be sent to a printer while it empties its buffers. */
    private static final long CLEAR_NANOS = SECOND;

    /** TCP may delay the acknowledgement of a query by 200 ms, which does not show that data is held back. */
    private static final long ACKNOWLEDGE_NANOS = 250 * StepTimer.MILLI;

    private enum Stage {
        SENDING,
        /** The job was canceled, or has gone to another printer. */
        ABANDONING,
        /** The server is stopping. */
        SUSPENDING,
        ENDED
    }

    /**
     * The collaborators of a delivery.
     *
     * @param lastHaltAt the last moment at which the printer was stopped or paused
     */
    record Context(LinkSession session, Dispatch dispatch, Mailbox mailbox, LongSupplier lastHaltAt) {}

    private final Context context;
    private final Job job;
    private final Printout printout;
    private final Settings settings;
    private final Language language;
    private final long begunAt;
    private final int firstPage;
    private Stage stage = Stage.SENDING;
    private int page;
    private int pagesRecorded;
    private int next;
    private int pulsePage = -1;
    private OptionalLong clearedAt = OptionalLong.empty();
    private long heldUntil;
    private boolean paperHangs;
    private boolean bannerHangs;

    /** Queues a reset, a cut and banners, as needed. The job and the leftover are as they were before this attempt. */
    Delivery(
            Context context,
            Job job,
            Printout printout,
            Settings settings,
            Optional<Leftover> leftover,
            int commandBytes) {
        super(new Sender(context.session(), job.progress().attempts() + 1), List.of(), commandBytes, () -> {});
        this.context = context;
        this.job = job;
        this.printout = printout;
        this.settings = settings;
        LinkSession session = context.session();

        Progress before = job.progress();
        language = Language.of(session.printer().profile(), settings);
        begunAt = session.timer.now();
        page = Math.min(before.pagesPrinted(), printout.pages().size() - 1);
        firstPage = page;
        OptionalInt resumeAt = before.inDoubt() ? OptionalInt.empty() : Bookmark.find(before.bookmark(), commands());
        next = resumeAt.orElse(0);

        queued.addAll(session.printerBuffer.takeReset(session.printer(), sender.isPrinterEmpty()));
        queued.addAll(printout.setup());
        queued.addAll(language.modesAfter(commands().subList(0, next)));
        if (leftover.filter(left -> left.job() != job.id() || resumeAt.isEmpty())
                .isPresent()) {
            queued.addAll(cut(language, settings));
        }
        if (job.routing().isRerouted() && next == 0) {
            addBanner(Banner.REROUTED.on(session.printer()));
            context.dispatch().originOf(job).ifPresent(from -> addBanner(Banner.origin(from, session.printer())));
        }
        if (resumeAt.isEmpty()) {
            addBanner(Banner.REPRINT.on(session.printer()));
        }
        paperHangs = bannerHangs || next > 0;
        if (printout.holdsRaw()) {
            session.printerBuffer.noteDirty();
        }
    }

    @Override
    boolean advance() throws DataLoss {
        while (stage != Stage.ENDED && step()) {}
        if (stage != Stage.ENDED && sender.pagesPrinted() > pagesRecorded) {
            pagesRecorded = sender.pagesPrinted();
            context.dispatch().advance(job, progress -> progress.printed(firstPage + pagesRecorded));
        }
        if (stage != Stage.ENDED && !context.dispatch().isPrinting(job)) {
            dropSentData(context.session());
        }
        return stage == Stage.ENDED;
    }

    /** Drops a canceled or moved job's data if possible, so it does not print later. Closing a link drops its data. */
    private void dropSentData(LinkSession session) throws DataLoss {
        if ((!session.isStopped() && !session.isUnresponsive()) || session.sendBuffer.isSlicing()) {
            return;
        }
        if (clearedAt.isEmpty() && session.sendBuffer.pollAcknowledged()) {
            session.protocol.flatMap(StatusProtocol::clear).ifPresent(bytes -> {
                session.sendBuffer.sendRealTime(bytes);
                clearedAt = OptionalLong.of(session.timer.now() + CLEAR_NANOS);
            });
        }
        boolean isHeld = session.printer().pacing().streams() && !session.sendBuffer.pollAcknowledged();
        heldUntil = !isHeld ? 0 : heldUntil > 0 ? heldUntil : session.timer.now() + ACKNOWLEDGE_NANOS;
        if ((isHeld || clearedAt.isPresent()) && session.timer.reachedOrWakeAt(clearedAt.orElse(heldUntil))) {
            throw new DataLoss(MessageCode.JOB_TAKEN_BACK.with(job.id()));
        }
    }

    /** Does one step, and returns whether it made progress. */
    private boolean step() throws DataLoss {
        if (!trySendQueued()) {
            return false;
        }
        Dispatch dispatch = context.dispatch();
        return switch (stage) {
            case SENDING -> next == commands().size() ? endPage() : sendNext();
            case ABANDONING -> end(() -> dispatch.abandon(job));
            case SUSPENDING ->
                end(() -> dispatch.suspend(job, page, Bookmark.after(commands().subList(0, next)), sender.confirms()));
            case ENDED -> false;
        };
    }

    private boolean sendNext() throws DataLoss {
        // Stop only after a command that moves the paper, since a label is incomplete before it.
        boolean mayStop = next == 0 || commands().get(next - 1).rows() > 0;
        if (mayStop && !context.dispatch().isPrinting(job)) {
            queued.addAll(paperHangs ? cut(language, settings) : List.of());
            return enter(Stage.ABANDONING);
        }
        if (mayStop && !bannerHangs && context.mailbox().isAsked(Request.CLOSE)) {
            return enter(Stage.SUSPENDING);
        }
        Command command = commands().get(next);
        if (!(command.kind() == Command.Kind.DRAWER ? pulse(command) : sender.offer(command))) {
            return false;
        }
        paperHangs = command.kind() != Command.Kind.CUT && (paperHangs || command.rows() > 0);
        bannerHangs &= command.rows() == 0;
        next++;
        return true;
    }

    /** Sends or skips a drawer pulse; returns false to be called again. Of a ticket's copies, only the first pulses. */
    private boolean pulse(Command command) throws DataLoss {
        boolean isTillsOwnPulse = settings.get(PrintSettings.DRAWER) == PrintSettings.Drawer.NONE || printout.isRaw();
        if (job.progress().drawerOpened()
                || (pulsePage >= 0 && pulsePage != page)
                || (isTillsOwnPulse && job.routing().isRerouted())) {
            return true;
        }
        // Wait until all earlier data is printed, or after a fault nobody would know whether the drawer opened.
        if (!sender.tryFinish()) {
            return false;
        }
        if (isTillsOwnPulse && isLate()) {
            context.dispatch().warn(job, MessageCode.DRAWER_TOO_LATE.with());
            return true;
        }
        // The job may have been canceled or moved during that wait, so it is checked again.
        pulsePage = page;
        return !context.dispatch().advance(job, Progress::withDrawerOpened) || sender.offer(command);
    }

    private boolean isLate() {
        OptionalLong sentAt = context.dispatch().sentAtNanos(job);
        if (sentAt.isEmpty()) {
            return true;
        }
        boolean wasHalted = context.lastHaltAt().getAsLong() > sentAt.getAsLong();
        long now = context.session().timer.now();
        return begunAt - sentAt.getAsLong() > QUEUED_PULSE_NANOS
                || (wasHalted && now - sentAt.getAsLong() > PULSE_NANOS);
    }

    private boolean endPage() throws DataLoss {
        if (page == printout.pages().size() - 1) {
            return end(() -> context.dispatch().complete(job, sender.confirms()));
        }
        if (!sender.tryEndPage(!paperHangs)) {
            return false;
        }
        page++;
        next = 0;
        return true;
    }

    private boolean end(Runnable record) throws DataLoss {
        return tryEnd(record) && enter(Stage.ENDED);
    }

    private boolean enter(Stage now) {
        stage = now;
        return true;
    }

    private List<Command> commands() {
        return printout.pages().get(page);
    }

    static List<Command> cut(Language language, Settings settings) {
        return settings.get(PrintSettings.CUT) == PrintSettings.Cut.NONE ? List.of() : language.cut();
    }

    private void addBanner(Bitmap banner) {
        queued.addAll(language.picture(banner));
        bannerHangs = true;
    }
}
