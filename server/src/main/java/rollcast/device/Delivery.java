package rollcast.device;

import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import java.util.zip.CRC32;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.language.Printout;
import rollcast.printer.Printer;
import rollcast.profile.Profile;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;
import rollcast.spool.Dispatch;
import rollcast.spool.Job;
import rollcast.spool.Progress;
import rollcast.status.Status;

/** One attempt to put a job on paper. If it ends in an exception, the job is in doubt. */
final class Delivery {
    private final Job job;
    private final Printout printout;
    private final Printer printer;
    private final Flow flow;
    private final Dispatch dispatch;
    private final Mailbox mailbox;
    private final Language language;
    private final boolean cuts;
    private boolean bandHangs;

    /** @param job as it was before this attempt began */
    Delivery(Job job, Printout printout, Printer printer, Flow flow, Dispatch dispatch, Mailbox mailbox) {
        this.job = job;
        this.printout = printout;
        this.printer = printer;
        this.flow = flow;
        this.dispatch = dispatch;
        this.mailbox = mailbox;
        Settings settings = job.settingsOn(printer);
        this.language = Language.of(printer.profile(), settings);
        this.cuts = settings.get(PrintSettings.CUT) != PrintSettings.Cut.NONE;
    }

    /** @param spoiled whether part of a receipt may hang from the printer */
    void run(boolean spoiled) throws IOException, InterruptedException {
        Progress before = job.progress();
        List<List<Command>> pages = printout.pages();
        int first = Math.min(before.pagesPrinted(), pages.size() - 1);
        OptionalInt resumeAt = before.inDoubt() ? OptionalInt.empty() : find(before.bookmark(), pages.get(first));
        send(printout.setup());
        if (spoiled) {
            cut();
        }
        if (job.routing().isRerouted() && resumeAt.orElse(0) == 0) {
            print(Band.REROUTED);
        }
        if (resumeAt.isEmpty()) {
            print(Band.REPRINT);
        }
        for (int page = first; page < pages.size(); page++) {
            if (!print(page, page == first ? resumeAt.orElse(0) : 0)) {
                return;
            }
        }
        dispatch.complete(job, flow.confirms());
    }

    private void print(Band band) throws IOException, InterruptedException {
        send(language.picture(band.across(printer.profile().dots())));
        bandHangs = true;
    }

    /** Says whether the page was printed to its end. */
    private boolean print(int page, int from) throws IOException, InterruptedException {
        List<Command> commands = printout.pages().get(page);
        for (int next = from; next < commands.size(); next++) {
            // A label is only whole after the command that moves the paper.
            boolean mayStop = next == 0 || commands.get(next - 1).rows() > 0;
            if (mayStop && !dispatch.isPrinting(job)) {
                if (bandHangs || isUncutBefore(page, next)) {
                    cut();
                }
                flow.finish();
                return false;
            }
            if (mayStop && mailbox.isClosing()) {
                flow.finish();
                dispatch.suspend(job, page, bookmark(commands.subList(0, next)));
                return false;
            }
            send(commands.get(next));
            bandHangs = false;
        }
        // Waiting here also keeps the buffer empty at the cut, where a jam needs DLE ENQ to get through.
        boolean last = page == printout.pages().size() - 1;
        if (last || flow.confirms()) {
            flow.finish();
        }
        if (!last && flow.confirms()) {
            dispatch.advance(job, progress -> progress.printed(page + 1));
        }
        return true;
    }

    /** Whether the commands before this one leave paper hanging. Between two copies, they do not. */
    private boolean isUncutBefore(int page, int next) {
        if (page == 0 && next == 0) {
            return false;
        }
        List<Command> sent = next > 0
                ? printout.pages().get(page).subList(0, next)
                : printout.pages().get(page - 1);
        List<Command> cut = language.cut();
        return bookmark(sent.subList(Math.max(0, sent.size() - cut.size()), sent.size())) != bookmark(cut);
    }

    private void cut() throws IOException, InterruptedException {
        if (cuts) {
            send(language.cut());
        }
    }

    private void send(List<Command> commands) throws IOException, InterruptedException {
        for (Command command : commands) {
            send(command);
        }
    }

    private void send(Command command) throws IOException, InterruptedException {
        if (command.kind() == Command.Kind.DRAWER) {
            if (job.progress().drawerOpened()) {
                return;
            }
            // All before it must be on paper, or a fault would leave it unknown whether the pulse was reached.
            flow.finish();
            // That wait can outlast a cancel, or a move to a printer that has opened its own drawer.
            if (!dispatch.advance(job, Progress::withDrawerOpened)) {
                return;
            }
        }
        flow.send(command);
        if (command.kind() == Command.Kind.RESET
                && flow.confirms()
                && printer.profile().has(Profile.Feature.GS_A)) {
            flow.send(Command.plain(Status.reportsOn(printer.profile().asbMask()), 0));
        }
    }

    /** A checksum and not an index, since a change of profile or of version can render the page differently. */
    private static long bookmark(List<Command> sent) {
        CRC32 sum = new CRC32();
        sent.forEach(command -> sum.update(command.bytes()));
        return sum.getValue();
    }

    private static OptionalInt find(long bookmark, List<Command> page) {
        CRC32 sum = new CRC32();
        for (int next = 0; next < page.size(); next++) {
            if (sum.getValue() == bookmark) {
                return OptionalInt.of(next);
            }
            sum.update(page.get(next).bytes());
        }
        return OptionalInt.empty();
    }
}
