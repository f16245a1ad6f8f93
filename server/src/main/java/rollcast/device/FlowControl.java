package rollcast.device;

import rollcast.language.Command;
import rollcast.printer.Pacing;

/**
 * Sends commands no faster than the printer prints them. Little is ever on its way, so a line without handshake loses
 * nothing, status requests get through, and a cancel takes hold soon. No call waits: each says whether it is done, and
 * is made again until it is.
 */
abstract sealed class FlowControl permits MarkerFlowControl, TimedFlowControl {
    /** What a printer that cannot be asked is taken to manage, where guessing too fast could lose a receipt. */
    private static final double SLOW_MM_PER_S = 40;

    final LinkSession session;
    final StepTimer timer;
    final Pacing pacing;
    final int windowBytes;
    final boolean isWide;

    /** How often the job has been tried, this time included. Each further attempt is more careful. */
    final int attempt;

    FlowControl(LinkSession session, int attempt) {
        this.session = session;
        this.attempt = attempt;
        timer = session.timer();
        pacing = session.printer().pacing();
        windowBytes = pacing.windowBytes();
        isWide = pacing.isWide();
    }

    /** The best that the printer has proved. */
    static FlowControl over(LinkSession session, int attempt) {
        return session.markers().isUsable()
                ? new MarkerFlowControl(session, attempt)
                : new TimedFlowControl(session, attempt);
    }

    static long slowNanos(Pacing pacing, long rows) {
        return Math.max(pacing.usualNanos(rows) * 3 / 2, pacing.nanos(rows, SLOW_MM_PER_S));
    }

    /** Sends the command if there is room for it, and says whether there was. */
    final boolean offer(Command command) throws DataLoss {
        watch();
        boolean resets = command.kind() == Command.Kind.RESET;
        // On some clones a reset acts as it arrives, and wipes what is still to be printed.
        if (session.sendBuffer().isBusy() || session.isStopped() || (resets && !isEmpty()) || !makeRoom(command)) {
            return false;
        }
        byte[] bytes = command.bytes();
        if (needsSlices(command)) {
            session.sendBuffer().sendSlowly(bytes, windowBytes / 4, sendingNanos(command));
        } else {
            session.sendBuffer().send(bytes);
        }
        if (resets) {
            session.askForReports();
        }
        sent(command);
        return true;
    }

    /** A till's picture can be larger than the printer's buffer, and no marker can stand inside it. */
    private boolean needsSlices(Command command) {
        return command.bytes().length > windowBytes && !isWide;
    }

    /** How long the command takes to leave, as far as that is known. */
    final long sendingNanos(Command command) {
        int bytesPerSecond = pacing.traits().bytesPerSecond();
        long onTheLine = bytesPerSecond > 0 ? command.bytes().length * StepTimer.SECOND / bytesPerSecond : 0;
        return Math.max(onTheLine, needsSlices(command) ? pacing.usualNanos(command.rows()) * 3 * attempt / 2 : 0);
    }

    /** Says whether all that was sent is on paper, as far as this printer can tell. */
    final boolean finish() throws DataLoss {
        watch();
        return !session.sendBuffer().isSlicing() && isFinished();
    }

    /** Whether the end of {@link #finish} is the printer's own word. */
    abstract boolean confirms();

    /** Takes in what the printer has said. */
    abstract void watch() throws DataLoss;

    /** Whether the printer can have nothing left to print. */
    abstract boolean isEmpty();

    abstract boolean makeRoom(Command command);

    abstract void sent(Command command);

    abstract boolean isFinished();
}
