package rollcast.raw;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import rollcast.device.Devices;
import rollcast.escpos.Modes;
import rollcast.escpos.Op;
import rollcast.escpos.RawCommand;
import rollcast.escpos.RawCommand.Role;
import rollcast.escpos.RawReader;
import rollcast.escpos.StoredPictures;
import rollcast.language.Command;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.picture.Bitmap;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.profile.Profile;
import rollcast.render.Signals;
import rollcast.setting.Settings;
import rollcast.setting.TillSettings;
import rollcast.spool.Refusal;
import rollcast.spool.Spool;
import rollcast.spool.Ticket;
import rollcast.store.CurrentProblem;
import rollcast.store.Health;
import rollcast.store.StoreException;

/**
 * The state of a printer as one host sees it. A real printer keeps its modes, its pictures and its unfinished line from
 * one connection to the next, and libraries rely on that. Other jobs reset the real printer, so each job begins with
 * the modes that its till had set.
 *
 * <p>A receipt may arrive in parts. Each part is stored at once: in the previous part's job while that still waits, and
 * otherwise as a new job that continues it.
 */
final class Till {
    private static final Logger LOG = LoggerFactory.getLogger(Till.class);

    static final int MAX_RECEIPT_BYTES = 2 << 20;

    /** Data that arrives this soon after a part of a receipt, or within raw-silence-ms, may belong to it. */
    private static final long JOIN_NANOS = TimeUnit.SECONDS.toNanos(10);

    /** The feed that counts as the end of a receipt, for a till with no cutter. */
    private static final int END_LINES = 3;

    /** Limits joining, so that a till that never ends a receipt does not make one job longer than max-length. */
    private static final int MAX_JOINED_LINES = 300;

    private static final int MAX_JOINED_BYTES = 256 << 10;

    /** The smallest feed that is sent by itself. Some libraries put one line feed after a cut, which is ignored. */
    private static final int MIN_FEED_LINES = 2;

    private static final int MAX_FEED_LINES = 40;
    private static final double LINE_MM = 3.75;

    /** The settings of a later part: the receipt's first part already had the logo and the beep. */
    private static final Settings CONTINUED = Settings.fromQuery("logo=none&beep=none");

    /**
     * The job that took the latest part.
     *
     * @param lines the total of all its parts, as is {@code bytes}
     * @param blankLines the number after its last ink
     */
    private record Last(int job, long atNanos, int lines, int bytes, boolean isCut, int blankLines) {}

    private final String host;
    private final Spool spool;
    private final Devices devices;
    private final HoldBack holdBack;
    private final Modes modes = new Modes();
    private final StoredPictures pictures = new StoredPictures();
    private final ReceiptBuffer unsent = new ReceiptBuffer();
    private byte[] modesBefore = {};
    private Optional<Last> last = Optional.empty();
    private OptionalLong pulseSentAtNanos = OptionalLong.empty();
    private boolean hasLostPulse;
    private Printer printer;
    private long lastReadAtNanos;
    private volatile long keptBytes;

    Till(String host, Printer printer, Spool spool, Devices devices, HoldBack holdBack) {
        this.host = host;
        this.printer = printer;
        this.spool = spool;
        this.devices = devices;
        this.holdBack = holdBack;
    }

    /**
     * Adds complete commands, in the order in which the host sent them. {@link #store} must follow.
     *
     * @param firstPulseAtNanos when the host sent the first drawer pulse among them
     */
    synchronized void add(byte[] commands, OptionalLong firstPulseAtNanos, Printer now) {
        printer = now;
        if (!unsent.needsJob() && !unsent.signals().isEmpty() && silentNanos() > joinNanos()) {
            restart();
        }
        // Print the unfinished line first: a reset would clear it, and the earlier sender may have meant it to print.
        if (isUnfinished() && commands.length > 1 && commands[0] == 0x1B && commands[1] == '@') {
            closeLine();
        }
        RawReader.forEach(commands, printer.profile().dots(), this::follow);
        pulseSentAtNanos = pulseSentAtNanos.isPresent() ? pulseSentAtNanos : firstPulseAtNanos;
        lastReadAtNanos = System.nanoTime();
    }

    /** Whether printable data is waiting for the end of its line, or of its page. */
    synchronized boolean isUnfinished() {
        return unsent.hasInk() && !unsent.isAtRest();
    }

    synchronized long silentNanos() {
        return System.nanoTime() - lastReadAtNanos;
    }

    /** An estimate of the memory that this till uses. */
    long keptBytes() {
        return keptBytes;
    }

    /**
     * Stores or executes what has been added. Returns false if the spool is full, and keeps the data for the next call.
     * A till cannot be refused, so any other failure is reported to the admin.
     *
     * @param closesLine whether an unfinished line is printed as it is, and does not wait for its end
     * @param isLastTry whether it must be stored now or never
     */
    synchronized boolean store(boolean closesLine, boolean isLastTry) {
        if (isUnfinished() && (closesLine || isLastTry || unsent.size() > MAX_RECEIPT_BYTES)) {
            closeLine();
        }
        if (pulseSentAtNanos.stream().anyMatch(holdBack::hasMadeLate)) {
            unsent.dropPulses(printer.profile().dots());
            pulseSentAtNanos = OptionalLong.empty();
            hasLostPulse = unsent.needsJob();
            if (!hasLostPulse) {
                devices.noteDroppedPulse(printer);
            }
        }
        try {
            if (!isUnfinished() && (storeOrSend(isLastTry) || unsent.size() > 2 * Modes.MAX_BYTES)) {
                restart();
            }
        } catch (Refusal | IOException | StoreException e) {
            boolean isFull = e instanceof StoreException
                    || (e instanceof Refusal refusal && refusal.kind() == Refusal.Kind.FULL);
            if (isFull && !isLastTry) {
                holdBack.note();
                return false;
            }
            reportLost(host, printer, Message.of(e), spool.health());
            last = Optional.of(new Last(StatusResponder.LOST_JOB, System.nanoTime() - joinNanos(), 0, 0, true, 0));
            restart();
        } finally {
            keptBytes = 2L * modesBefore.length + pictures.byteCount() + unsent.size();
        }
        return true;
    }

    /** The job that holds the end of what has been stored. */
    synchronized int lastJob() {
        return last.map(Last::job).orElse(StatusResponder.NO_JOB);
    }

    /** Sends a pulse or a beep that has no receipt directly. As a job, it could wait until nobody expects it. */
    static void signal(RawCommand signal, Printer printer, Devices devices) {
        Signals signals = new Signals(printer.profile(), printer.settings());
        List<Command> commands = signals.of(signal);
        if (commands.isEmpty()) {
            LOG.warn("{}: {}", printer.name(), signals.whyNot(signal));
        } else if (signal.isRealTime() && Arrays.equals(commands.get(0).bytes(), signal.bytes())) {
            devices.sendRealTime(printer, commands.get(0));
        } else {
            devices.send(printer, commands);
        }
    }

    /** Tells the admin of a receipt that will never print, since its till cannot be told. */
    static void reportLost(String host, Printer printer, Message why, Health health) {
        Message lost = MessageCode.RECEIPT_LOST.with(host, printer.name(), why);
        health.raise(lost, CurrentProblem.fault(lost));
    }

    private void follow(RawCommand command) {
        boolean isForPrinter = !modes.line().isDeselected();
        if (isForPrinter
                && command.op() == Op.RESET
                && !unsent.needsJob()
                && unsent.signals().isEmpty()
                && !feedsUncutPaper()) {
            unsent.clear();
            modesBefore = new byte[0];
        }
        modes.follow(command);
        // Limit the size, since four bytes can ask for a large stored picture again and again.
        boolean hasRoom = command.role() != Role.PRINTS || unsent.size() < MAX_RECEIPT_BYTES;
        Optional<byte[]> picture = isForPrinter && hasRoom ? pictures.follow(command) : Optional.empty();
        picture.ifPresentOrElse(
                raster -> RawReader.forEach(raster, printer.profile().dots(), unsent::add), () -> unsent.add(command));
    }

    private void closeLine() {
        RawReader.forEach(modes.line().closing(), printer.profile().dots(), this::follow);
    }

    /**
     * Turns the buffer into a job or an action. Returns false if it prints nothing, and stays to start the next
     * receipt.
     */
    private boolean storeOrSend(boolean isLastTry) throws Refusal, IOException {
        Optional<Last> recent = last.filter(before -> System.nanoTime() - before.atNanos() < joinNanos());
        boolean isJob = unsent.needsJob() || feedsUncutPaper();
        if (!isJob && unsent.signals().isEmpty() && unsent.blankLines() < MIN_FEED_LINES) {
            return false;
        }
        Optional<Last> joined = recent.filter(this::continues);
        if (joined.isPresent()
                && fits(joined.get())
                && spool.intake().extend(printer, joined.get().job(), unsent.bytes(), isLastTry)) {
            note(joined.get().job(), joined.get().lines(), joined.get().bytes());
        } else if (isJob) {
            Ticket ticket = new Ticket(
                            "Till ticket",
                            "till",
                            host,
                            joined.isPresent() && unsent.hasInk() ? CONTINUED : Settings.NONE)
                    .named(false);
            InputStream content = new SequenceInputStream(
                    new ByteArrayInputStream(modesBefore), new ByteArrayInputStream(unsent.bytes()));
            note(spool.intake().submitPart(printer, ticket, content, isLastTry).id(), 0, 0);
        } else {
            return act(recent);
        }
        return true;
    }

    private long joinNanos() {
        return Math.max(
                JOIN_NANOS, TimeUnit.MILLISECONDS.toNanos(printer.settings().get(PrinterSettings.RAW_SILENCE_MS)));
    }

    private boolean feedsUncutPaper() {
        return unsent.lines() > 0 && last.filter(before -> !before.isCut()).isPresent();
    }

    /**
     * Whether the buffer continues the previous receipt. A feed, cut or signal always does; ink does if that had not
     * ended.
     */
    private boolean continues(Last before) {
        boolean hasEnded = before.isCut() || before.blankLines() >= (unsent.beginsWithReset() ? 1 : END_LINES);
        return unsent.hasInk() ? !hasEnded : !unsent.stores();
    }

    private boolean fits(Last before) {
        return before.lines() + unsent.lines() <= MAX_JOINED_LINES
                && before.bytes() + unsent.size() <= MAX_JOINED_BYTES;
    }

    private void note(int job, int linesBefore, int bytesBefore) {
        Optional<Last> inked = last.filter(before -> !unsent.hasInk());
        last = Optional.of(new Last(
                job,
                System.nanoTime(),
                linesBefore + unsent.lines(),
                bytesBefore + unsent.size(),
                unsent.isCut() || (!unsent.hasInk() && inked.map(Last::isCut).orElse(true)),
                unsent.blankLines() + inked.map(Last::blankLines).orElse(0)));
        if (hasLostPulse) {
            warnOfLostPulse(job);
        }
    }

    /** Adds a warning to the job. A failure here must not throw, or the receipt would be stored again. */
    private void warnOfLostPulse(int job) {
        try {
            spool.dispatch().warn(spool.get(job), MessageCode.DRAWER_TOO_LATE.with());
        } catch (Refusal | StoreException e) {
            LOG.debug("Job {} could not be warned", job, e);
        }
    }

    /**
     * Sends feeds and signals that belong to no job. Returns false for a beep that cannot sound now: it may start a
     * receipt.
     */
    private boolean act(Optional<Last> recent) {
        Optional<Printer> printedOn = recent.flatMap(before -> spool.printerOf(before.job()));
        List<RawCommand> signals = unsent.signals();
        if (printedOn.isEmpty()
                && !signals.isEmpty()
                && signals.stream().allMatch(RawCommand::isBuzzer)
                && devices.state(printer).isStopped()) {
            return false;
        }
        if (unsent.blankLines() >= MIN_FEED_LINES) {
            Profile profile = printer.profile();
            int rows = profile.rows(LINE_MM * Math.min(MAX_FEED_LINES, unsent.blankLines()));
            List<Command> commands = new ArrayList<>(printer.language().reset());
            commands.addAll(printer.language().picture(new Bitmap(profile.dots(), rows)));
            devices.send(printer, commands);
        }
        boolean hasBeeped =
                printedOn.isPresent() && printer.settings().get(TillSettings.BEEP) != TillSettings.Beep.NONE;
        for (RawCommand signal : signals) {
            // The beep sounds where the receipt came out, but the drawer is connected to this printer.
            if (!(signal.isBuzzer() && hasBeeped)) {
                signal(signal, signal.isBuzzer() ? printedOn.orElse(printer) : printer, devices);
            }
        }
        return true;
    }

    private void restart() {
        unsent.clear();
        modesBefore = modes.bytes();
        pulseSentAtNanos = OptionalLong.empty();
        hasLostPulse = false;
    }
}
