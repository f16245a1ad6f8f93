package rollcast.device;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.printer.PrinterSettings.StatusUse;
import rollcast.profile.Profile;
import rollcast.profile.Profile.Feature;
import rollcast.status.Marker;
import rollcast.status.Status;
import rollcast.transport.Traits;

/** Finds out, between jobs, whether a printer can print, and by which means it answers. */
final class Checkup {
    private static final int TALLEST_BAND_ROWS = 255;

    /** What is known of a printer from earlier links. */
    static final class Memory {
        /** Its parser may be inside a command that was cut off. */
        boolean midCommand;
        /** It has answered, so its silence is a fault. */
        boolean answers;
        /** It has been waited for in vain, so nothing waits for it again. */
        boolean mute;
    }

    private final Session session;
    private final Hearing heard;
    private final Printer printer;
    private final Profile profile;
    private final Language language;
    private final Memory memory;
    private boolean flushed;
    private boolean probed;
    private boolean strayAnswers;
    private boolean wakeUpCallLeft;
    private long inBandAtProbe;

    Checkup(Session session, Memory memory) {
        this.session = session;
        this.heard = session.heard();
        this.printer = session.printer();
        this.profile = printer.profile();
        this.language = Language.of(profile, printer.settings());
        this.memory = memory;
    }

    /** Says whether the printer is ready. If it is and {@code reset} is asked, it has also been reset for a job. */
    boolean passes(boolean reset) throws IOException, InterruptedException {
        if (memory.midCommand && !flushed) {
            flush();
        }
        boolean ready = isWriteOnly() ? greetBlindly(reset) : examine(reset);
        memory.answers |= heard.replies() > 0;
        if (ready) {
            memory.midCommand = false;
            flushed = false;
        }
        return ready;
    }

    /** How a job is paced and confirmed on this link. */
    Flow flow() {
        if (isWriteOnly()) {
            return new PacedFlow(session, false);
        }
        return heard.markers().kind().isPresent()
                ? new MarkedFlow(session)
                : new PacedFlow(session, heard.answersQueries());
    }

    private boolean isWriteOnly() {
        return !mayAsk() || (memory.mute && heard.replies() == 0 && !memory.answers);
    }

    private boolean mayAsk() {
        return printer.traits().medium() != Traits.Medium.PLAIN_FILE
                && printer.settings().get(PrinterSettings.STATUS) != StatusUse.NONE
                && (!session.queries().isEmpty() || profile.has(Feature.GS_R) || profile.has(Feature.GS_H));
    }

    /** Until the broken command has its bytes, even a status request would be taken for dots. */
    private void flush() throws IOException, InterruptedException {
        if (!printer.traits().holdsBack()) {
            session.await(() -> false, printer.printTime(TALLEST_BAND_ROWS));
        }
        for (Command filler : language.flush()) {
            session.send(filler.bytes());
        }
        flushed = true;
        strayAnswers = true;
    }

    private boolean greetBlindly(boolean reset) throws IOException, InterruptedException {
        if (mayAsk()) {
            session.hail();
        }
        if (reset || flushed) {
            reset();
        }
        return true;
    }

    private boolean examine(boolean reset) throws IOException, InterruptedException {
        // A printer that answers markers but no requests would cost each job a wait.
        boolean worthPolling = heard.answersQueries() || !probed;
        boolean polled = worthPolling && session.poll();
        if (heard.status().isStopped() && heard.answersQueries()) {
            leaveWakeUpCall();
            return false;
        }
        wakeUpCallLeft = false;
        if (heard.answersQueries() && !polled) {
            heard.noteMiss();
            return false;
        }
        if (reset || flushed) {
            reset();
        }
        askForReports();
        boolean late = heard.markers().kind().isEmpty() && heard.inBandReplies() > inBandAtProbe;
        boolean known = probed && !late;
        boolean answered = known ? meet() : probe();
        return answered && !heard.status().isStopped();
    }

    /** A stopped printer answers this the moment it goes on. */
    private void leaveWakeUpCall() throws IOException, InterruptedException {
        if (!wakeUpCallLeft && profile.has(Feature.GS_R)) {
            session.send(Marker.PAPER_STATUS.bytes(0));
            wakeUpCallLeft = true;
            strayAnswers = true;
        }
    }

    /** Waits until the printer has worked through all that it was sent. */
    private boolean meet() throws IOException, InterruptedException {
        Markers markers = heard.markers();
        if (markers.kind().isEmpty()) {
            return true;
        }
        markers.restart(markers.kind());
        session.send(markers.next());
        if (session.await(markers::areAllAnswered, patience())) {
            settle();
            return true;
        }
        strayAnswers = true;
        heard.noteMiss();
        if (heard.answersQueries() && session.poll() && !heard.status().isStopped()) {
            // Healthy, yet it swallowed a marker: something left it inside a command.
            memory.midCommand = true;
            flushed = false;
        }
        return false;
    }

    /** Tries the markers of the profile, since clones leave out what they like. */
    private boolean probe() throws IOException, InterruptedException {
        Markers markers = heard.markers();
        boolean named = profile.has(Feature.GS_H);
        boolean counted = profile.has(Feature.GS_R);
        long before = heard.inBandReplies();
        if (named) {
            markers.restart(Optional.of(Marker.PROCESS_ID));
            session.send(markers.next());
        }
        if (counted) {
            session.send(Marker.PAPER_STATUS.bytes(0));
        }
        // Answers come in order, so the one to GS r shows without a wait that GS ( H was passed over.
        boolean answered = (named || counted)
                && session.await(() -> counted ? heard.inBandReplies() > before : markers.areAllAnswered(), patience());
        if (answered) {
            settle();
        }
        if (!named || !markers.areAllAnswered()) {
            markers.restart(answered && counted ? Optional.of(Marker.PAPER_STATUS) : Optional.empty());
            if (named) {
                // Drops the letters of a GS ( H that was not understood.
                reset();
                askForReports();
            }
        }
        inBandAtProbe = heard.inBandReplies();
        probed = markers.kind().isPresent()
                || (heard.answersQueries() && session.poll() && !heard.status().isStopped());
        if (probed) {
            return true;
        }
        strayAnswers = true;
        if (memory.answers
                || heard.replies() > 0
                || printer.settings().get(PrinterSettings.STATUS) == StatusUse.REQUIRED) {
            heard.noteMiss();
            return false;
        }
        memory.mute = true;
        return true;
    }

    /** {@code GS r} answers are only counted, so those to forgotten markers must pass first. */
    private void settle() throws IOException, InterruptedException {
        if (strayAnswers) {
            session.awaitQuiet(Session.ECHO_TIME.plus(printer.printTime(flushed ? TALLEST_BAND_ROWS : 0)));
            strayAnswers = false;
        }
    }

    private Duration patience() {
        Duration leftOver = printer.printTime(flushed ? 8 * TALLEST_BAND_ROWS : 0);
        return session.line()
                .backlog()
                .plus(Session.ANSWER_TIME.multipliedBy(2))
                .plus(leftOver);
    }

    /** {@code ESC @} turns ASB off, and so does a power cut that a serial line does not show. */
    private void askForReports() throws IOException, InterruptedException {
        if (profile.has(Feature.GS_A)) {
            session.send(Status.reportsOn(profile.asbMask()));
        }
    }

    private void reset() throws IOException, InterruptedException {
        for (Command command : language.reset()) {
            session.send(command.bytes());
        }
    }
}
