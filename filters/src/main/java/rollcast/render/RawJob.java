package rollcast.render;

import static rollcast.document.DocumentException.Problem.BROKEN;
import static rollcast.document.DocumentException.Problem.UNSUPPORTED;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import rollcast.document.DocumentException;
import rollcast.document.Source;
import rollcast.escpos.LineState;
import rollcast.escpos.Op;
import rollcast.escpos.RawCommand;
import rollcast.escpos.RawCommand.Role;
import rollcast.escpos.RawReader;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.language.Printout;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.profile.CodePageNumbers;
import rollcast.profile.Profile;
import rollcast.setting.Setting;
import rollcast.setting.Settings;
import rollcast.setting.TillSettings;

/**
 * Turns a till's own ESC/POS into a printout. Its bytes pass unchanged if the printer supports them, and are drawn as
 * dots if not. Its status requests are left out, since their answers would be mistaken for ours. Each copy is one page,
 * because a raw job sets modes that a reprint from its middle would lack.
 */
public final class RawJob {
    /** An internal setting, which the server adds when a raw job has moved to another printer. */
    public static final Setting<Integer> TILL_DOTS =
            Setting.integer("till-dots", 0, 0, 2040, "The width of the head that the till wrote for; 0 for this one.");

    /** An internal setting, which the server adds together with {@link #TILL_DOTS}. */
    public static final Setting<CodePageNumbers> TILL_CODE_PAGES = Setting.choice(
            "till-code-pages", CodePageNumbers.EPSON, "How the till's own printer numbers its code pages.");

    /** Opens the job's bytes. A job is read twice: to survey it, and to write it. */
    private interface Input {
        InputStream open() throws IOException;
    }

    private interface CommandConsumer {
        void follow(RawCommand command) throws DocumentException, IOException;
    }

    private final List<Input> inputs;
    private final Profile profile;
    private final Settings settings;
    private final Signals signals;
    private final RawSurvey survey;
    private final LineState line = new LineState();
    private final Set<Message> warnings = new LinkedHashSet<>();
    private int cuts;
    private boolean isHeaded;

    private RawJob(List<Input> inputs, Profile profile, Settings settings) throws DocumentException, IOException {
        this.inputs = inputs;
        this.profile = profile;
        this.settings = settings;
        signals = new Signals(profile, settings);
        survey = new RawSurvey(profile, settings);
        read(survey::follow);
        if (survey.isEmpty()) {
            throw new DocumentException(BROKEN, MessageCode.ESCPOS_EMPTY.with());
        }
    }

    /**
     * Renders a raw job that needs no drawing. Empty otherwise, since only a worker can limit the time and memory of
     * drawing.
     */
    public static Optional<Printout> withoutDrawing(List<Source> documents, Profile profile, Settings settings)
            throws DocumentException, IOException {
        RawJob job = of(documents, profile, settings);
        return job.survey.needsDrawing() ? Optional.empty() : Optional.of(job.copies());
    }

    static Printout render(List<Source> documents, Profile profile, Settings settings)
            throws DocumentException, IOException {
        return of(documents, profile, settings).copies();
    }

    /**
     * Renders one copy, as one page, of a document that holds raw commands. That document adds the logo and the beep
     * itself.
     */
    static Printout render(InputStream in, Profile profile, Settings settings) throws DocumentException, IOException {
        byte[] bytes = in.readAllBytes();
        RawJob job = new RawJob(List.of(() -> new ByteArrayInputStream(bytes)), profile, settings);
        return job.copy(List.of()).withWarningMessages(job.warnings);
    }

    private static RawJob of(List<Source> documents, Profile profile, Settings settings)
            throws DocumentException, IOException {
        if (!documents.stream().allMatch(Source::isRaw)) {
            throw new DocumentException(UNSUPPORTED, MessageCode.ESCPOS_NOT_ALONE.with());
        }
        return new RawJob(
                documents.stream()
                        .<Input>map(each -> () -> new BufferedInputStream(Files.newInputStream(each.file())))
                        .toList(),
                profile,
                settings);
    }

    private Printout copies() throws DocumentException, IOException {
        Printout copy = copy(Logo.heading(profile, settings, /* isUpsideDown= */ false));
        Copies copies = Copies.of(settings);
        double copyMm = profile.mm(copy.rows());
        copies.requireRoom(copyMm);
        List<Command> page = copy.pages().get(0);
        List<List<Command>> pages = new ArrayList<>(Collections.nCopies(copies.thatFit(copyMm) - 1, page));
        List<Command> last = new ArrayList<>(page);
        if (beeps() && survey.hasInk()) {
            last.addAll(orWarning(signals.beep(), signals.whyNoBeep()));
        }
        // A page with no command would look like an interrupted page.
        pages.add(last.isEmpty() ? Language.of(profile, settings).filler(1) : last);
        pages.removeIf(List::isEmpty);
        warnings.addAll(copies.warnings(copyMm));
        return new Printout(copy.setup(), pages, copy.layout(), Message.setOf(warnings));
    }

    private Printout copy(List<Command> logo) throws DocumentException, IOException {
        RawOutput out = survey.needsDrawing()
                ? new RawRasteriser(profile, settings, survey)
                : new RawPassage(profile, settings);
        read(command -> write(command, logo, out));
        Printout copy = out.end();
        warnings.addAll(copy.warningMessages());
        if (survey.needsDrawing() && survey.hasUnknownCodePage()) {
            warnings.add(MessageCode.CODE_PAGE_DOUBTFUL.with());
        }
        return copy;
    }

    private void write(RawCommand command, List<Command> logo, RawOutput out) throws DocumentException, IOException {
        boolean isHeard = !line.isDeselected();
        // After a cut, the signals of the previous receipt come first.
        boolean begins = cuts == 0
                || command.role() == Role.COMPOSES
                || command.role() == Role.PRINTS
                || command.op() == Op.PAGE_MODE;
        if (isHeard && begins && !isHeaded && !logo.isEmpty() && survey.hasInkAfter(cuts)) {
            out.head(logo);
            isHeaded = true;
        }
        line.follow(command);
        if (isHeard && command.role() == Role.CUTS) {
            out.cut(command);
            cuts++;
            isHeaded = false;
        } else if (!isHeard || !command.isSignal()) {
            out.add(command);
        } else if (!(command.isBuzzer() && beeps())) {
            out.signal(orWarning(signals.of(command), signals.whyNot(command)));
        }
    }

    /**
     * Whether the receipt beeps once, in place of the till's own beeps. A job with no ink only ends the previous one.
     */
    private boolean beeps() {
        return (survey.hasInk() || survey.movesPaper()) && settings.get(TillSettings.BEEP) != TillSettings.Beep.NONE;
    }

    private List<Command> orWarning(List<Command> commands, Message ifNone) {
        if (commands.isEmpty()) {
            warnings.add(ifNone);
        }
        return commands;
    }

    private void read(CommandConsumer follower) throws DocumentException, IOException {
        for (Input input : inputs) {
            try (InputStream in = input.open()) {
                RawReader reader = new RawReader(in, survey.statedDots());
                for (Optional<RawCommand> next = reader.next(); next.isPresent(); next = reader.next()) {
                    if (next.get().role() != Role.ASKS) {
                        follower.follow(next.get());
                    }
                }
            } catch (RawReader.TooLong e) {
                throw new DocumentException(BROKEN, MessageCode.ESCPOS_DAMAGED.with(Message.of(e)), e);
            }
        }
    }
}
