package rollcast.device;

import static rollcast.device.StepTimer.MINUTE;
import static rollcast.device.StepTimer.SECOND;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.language.Printout;
import rollcast.printer.Printer;
import rollcast.profile.Profile;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;
import rollcast.spool.Dispatch;
import rollcast.spool.Job;
import rollcast.spool.Leftover;
import rollcast.spool.Progress;

/** One attempt to put a job on paper. */
final class Delivery implements Task {
    /** A pulse is late if its job has waited this long and the printer has been stopped meanwhile. */
    private static final long PULSE_NANOS = 3 * SECOND;

    /** Or if the job has waited this long behind others. */
    private static final long QUEUED_PULSE_NANOS = MINUTE;

    private enum Stage {
        LEAD_IN,
        PAGE,
        PAGE_END,
        /** The job was canceled, or has gone to another printer. */
        ABANDONING,
        /** The server is stopping. */
        SUSPENDING,
        ENDED
    }

    /**
     * What a delivery works with.
     *
     * @param lastHaltAt the last moment at which the printer was stopped or paused
     */
    record Context(LinkSession session, Dispatch dispatch, Mailbox mailbox, LongSupplier lastHaltAt) {}

    private final Context context;
    private final Job job;
    private final Printout printout;
    private final Settings settings;
    private final Language language;
    private final FlowControl flow;
    private final long begunAt;
    private final Deque<Command> extra = new ArrayDeque<>();
    private Stage stage = Stage.LEAD_IN;
    private int page;
    private int next;
    private int pulsePage = -1;
    private boolean paperHangs;
    private boolean bannerHangs;

    /**
     * @param job as it was before this attempt began
     * @param leftover what was in the printer before this attempt began
     */
    Delivery(Context context, Job job, Printout printout, Settings settings, Optional<Leftover> leftover) {
        this.context = context;
        this.job = job;
        this.printout = printout;
        this.settings = settings;
        LinkSession session = context.session();
        Profile profile = session.printer().profile();
        Progress before = job.progress();
        language = Language.of(profile, settings);
        flow = FlowControl.over(session, before.attempts() + 1);
        begunAt = session.timer().now();
        page = Math.min(before.pagesPrinted(), printout.pages().size() - 1);
        OptionalInt resumeAt = before.inDoubt() ? OptionalInt.empty() : Bookmark.find(before.bookmark(), commands());
        next = resumeAt.orElse(0);

        extra.addAll(session.resetIfDue(flow));
        extra.addAll(printout.setup());
        extra.addAll(language.modesAfter(commands().subList(0, next)));
        if (leftover.filter(left -> left.job() != job.id() || resumeAt.isEmpty())
                .isPresent()) {
            extra.addAll(cut());
        }
        if (job.routing().isRerouted() && next == 0) {
            addBanner(Banner.REROUTED, profile);
        }
        if (resumeAt.isEmpty()) {
            addBanner(Banner.REPRINT, profile);
        }
        paperHangs = bannerHangs || next > 0;
        session.history().needsReset = printout.layout().contains("raw");
    }

    /** Of the printout, and of any banner. */
    static int commandBytes(Printout printout, Printer printer) {
        return Math.max(Task.longest(printout.commands()), printer.language().largestCommandBytes());
    }

    @Override
    public int commandBytes() {
        return commandBytes(printout, context.session().printer());
    }

    @Override
    public FlowControl flow() {
        return flow;
    }

    @Override
    public boolean advance() throws DataLoss {
        while (stage != Stage.ENDED && step()) {}
        return stage == Stage.ENDED;
    }

    /** Says whether anything was done. */
    private boolean step() throws DataLoss {
        if (!Task.offerAll(extra, flow)) {
            return false;
        }
        Dispatch dispatch = context.dispatch();
        return switch (stage) {
            case LEAD_IN -> enter(Stage.PAGE);
            case PAGE -> next == commands().size() ? enter(Stage.PAGE_END) : sendNext();
            case PAGE_END -> endPage();
            case ABANDONING -> end(() -> dispatch.abandon(job));
            case SUSPENDING ->
                end(() -> dispatch.suspend(job, page, Bookmark.after(commands().subList(0, next)), flow.confirms()));
            case ENDED -> false;
        };
    }

    private boolean sendNext() throws DataLoss {
        // A label is only whole after the command that moves the paper.
        boolean mayStop = next == 0 || commands().get(next - 1).rows() > 0;
        if (mayStop && !context.dispatch().isPrinting(job)) {
            extra.addAll(paperHangs ? cut() : List.of());
            return enter(Stage.ABANDONING);
        }
        if (mayStop && !bannerHangs && context.mailbox().isClosing()) {
            return enter(Stage.SUSPENDING);
        }
        Command command = commands().get(next);
        if (!(command.kind() == Command.Kind.DRAWER ? pulse(command) : flow.offer(command))) {
            return false;
        }
        paperHangs = command.kind() != Command.Kind.CUT && (paperHangs || command.rows() > 0);
        bannerHangs &= command.rows() == 0;
        next++;
        return true;
    }

    /** Says whether the pulse has been dealt with. Copies of a till's ticket each hold one, and only the first counts. */
    private boolean pulse(Command command) throws DataLoss {
        boolean isTills = settings.get(PrintSettings.DRAWER) == PrintSettings.Drawer.NONE
                || printout.layout().startsWith("raw");
        if (job.progress().drawerOpened()
                || (pulsePage >= 0 && pulsePage != page)
                || (isTills && job.routing().isRerouted())) {
            return true;
        }
        // All before it must be on paper, or a fault would leave it unknown whether the pulse was reached.
        if (!flow.finish()
                || context.session().sendBuffer().isBusy()
                || context.session().markers().isProbing()) {
            return false;
        }
        if (isTills && isLate()) {
            context.dispatch().warn(job, "The cash drawer was not opened, because the job had to wait.");
            return true;
        }
        // That wait can outlast a cancel, or a move to another printer.
        pulsePage = page;
        return !context.dispatch().advance(job, Progress::withDrawerOpened) || flow.offer(command);
    }

    private boolean isLate() {
        OptionalLong sentAt = context.dispatch().sentAtNanos(job);
        if (sentAt.isEmpty()) {
            return true;
        }
        boolean wasHalted = context.lastHaltAt().getAsLong() > sentAt.getAsLong();
        long now = context.session().timer().now();
        return begunAt - sentAt.getAsLong() > QUEUED_PULSE_NANOS
                || (wasHalted && now - sentAt.getAsLong() > PULSE_NANOS);
    }

    /** Waiting here also keeps the buffer empty at the cut, where a jam needs its recovery command to get through. */
    private boolean endPage() throws DataLoss {
        if (page == printout.pages().size() - 1) {
            return end(() -> context.dispatch().complete(job, flow.confirms()));
        }
        if (flow.confirms()) {
            if (!flow.finish()) {
                return false;
            }
            int printed = page + 1;
            if (flow.confirms()) {
                context.dispatch().advance(job, progress -> progress.printed(printed));
            }
        }
        page++;
        next = 0;
        return enter(Stage.PAGE);
    }

    private boolean end(Runnable record) throws DataLoss {
        if (!flow.finish()) {
            return false;
        }
        record.run();
        return enter(Stage.ENDED);
    }

    private boolean enter(Stage now) {
        stage = now;
        return true;
    }

    private List<Command> commands() {
        return printout.pages().get(page);
    }

    private List<Command> cut() {
        return settings.get(PrintSettings.CUT) == PrintSettings.Cut.NONE ? List.of() : language.cut();
    }

    private void addBanner(Banner banner, Profile profile) {
        extra.addAll(language.picture(banner.across(profile.dots())));
        bannerHangs = true;
    }
}
