package rollcast.render;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import rollcast.escpos.Modes;
import rollcast.escpos.Op;
import rollcast.escpos.RawCommand;
import rollcast.escpos.RawCommand.Role;
import rollcast.escpos.RawReader;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.language.Printout;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.setting.CodePage;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;
import rollcast.setting.TillSettings;

/**
 * Passes a till's commands to a printer that supports them. A command of the printout runs up to the next place where
 * the printer is at rest. A signal is always a separate command, so that a reprint can leave a pulse out.
 */
final class RawPassage implements RawOutput {
    /** Paper left below the last row, since the distance to the tear bar is known only roughly. */
    private static final double FOOT_MM = 2;

    private final Profile profile;
    private final Settings settings;
    private final Language language;
    private final List<Command> codePage;
    private final FeedEstimator feed;
    private final Modes modes = new Modes();
    private final List<Command> commands = new ArrayList<>();
    private final ByteArrayOutputStream run = new ByteArrayOutputStream();
    private int runRows;

    RawPassage(Profile profile, Settings settings) {
        this.profile = profile;
        this.settings = settings;
        language = Language.of(profile, settings);
        codePage = codePage(profile, settings).orElse(List.of());
        feed = new FeedEstimator(profile);
    }

    /**
     * The commands that select the page of the setting code-page; empty if the printer has no such page. Many clones
     * start in their Chinese mode, which overrides any page.
     */
    static Optional<List<Command>> codePage(Profile profile, Settings settings) {
        if (!settings.has(PrintSettings.CODE_PAGE)) {
            return Optional.of(List.of());
        }
        CodePage page = settings.get(PrintSettings.CODE_PAGE);
        boolean hasKanji = !profile.lacks(Op.KANJI_OFF.spelling());
        OptionalInt number = profile.codePageNumbers().of(page);
        Optional<String> bytes = page.hasTwoBytes()
                ? Optional.of("\034&").filter(on -> hasKanji)
                : number.stream()
                        .mapToObj(n -> (hasKanji ? "\034." : "") + "\033t" + (char) n)
                        .findFirst();
        return bytes.map(text -> List.of(Command.plain(text.getBytes(ISO_8859_1), 0)));
    }

    @Override
    public void add(RawCommand command) {
        boolean isHeard = !modes.line().isDeselected();
        if (isHeard
                && RawSurvey.isLacked(command, profile)
                && RawSurvey.onlyPrepares(command)
                && settings.get(TillSettings.DRAWING) != TillSettings.Drawing.NEVER) {
            return;
        }
        boolean resets = isHeard && command.role() == Role.RESETS;
        if (resets && modes.line().isAtRest()) {
            endRun(Command.Kind.PLAIN);
        }
        runRows += isHeard ? feed.rows(command) : 0;
        modes.follow(command);
        run.writeBytes(command.bytes());
        if (resets) {
            endRun(Command.Kind.RESET);
            commands.addAll(codePage);
        } else if (modes.line().isAtRest() && (command.role() == Role.PRINTS || command.role() == Role.CUTS)) {
            endRun(command.role() == Role.CUTS ? Command.Kind.CUT : Command.Kind.PLAIN);
        }
    }

    @Override
    public void cut(RawCommand command) {
        if (takesCut(command)) {
            add(command);
            return;
        }
        closeLine();
        if (profile.cutter() == Profile.Cutter.NONE) {
            int rows = profile.bladeRows() + profile.rows(FOOT_MM + settings.get(PrintSettings.FEED_MM));
            commands.addAll(language.picture(new Bitmap(profile.dots(), Math.max(1, rows - feed.blankRows()))));
            markEnd();
        } else {
            commands.addAll(language.cut());
        }
        feed.noteCut();
    }

    @Override
    public void signal(List<Command> signal) {
        endRun(Command.Kind.PLAIN);
        commands.addAll(signal);
    }

    /** Inserts the picture. The till's margin and alignment would move it, so they are reset and then restored. */
    @Override
    public void head(List<Command> picture) {
        endRun(Command.Kind.PLAIN);
        byte[] tillsModes = modes.bytes();
        if (tillsModes.length > 0) {
            commands.addAll(language.reset());
            commands.addAll(setup());
        }
        commands.addAll(picture);
        run.writeBytes(tillsModes);
    }

    @Override
    public Printout end() {
        closeLine();
        boolean isTorn = profile.cutter() == Profile.Cutter.NONE && feed.blankRows() >= profile.bladeRows();
        if (isTorn || feed.isCut()) {
            markEnd();
        }
        return new Printout(setup(), List.of(List.copyOf(commands)), "raw");
    }

    private List<Command> setup() {
        return Stream.concat(language.setup().stream(), codePage.stream()).toList();
    }

    /**
     * Whether the printer supports this cut. A printer with GS V 66 has the older commands too, unless its profile says
     * otherwise. Few have the newer ones.
     */
    private boolean takesCut(RawCommand cut) {
        return !RawSurvey.isLacked(cut, profile)
                && switch (profile.cutter()) {
                    case GS_V_66 -> cut.op() != Op.CUT || cut.at(2) <= 66;
                    case GS_V_1 -> cut.op() == Op.CUT && cut.at(2) < 65;
                    case ESC_I -> cut.op() != Op.CUT;
                    case NONE, FORM_FEED -> false;
                };
    }

    private void closeLine() {
        RawReader.forEach(modes.line().closing(), profile.dots(), this::add);
        endRun(Command.Kind.PLAIN);
    }

    /** Marks that no uncut ink is left after the last command that moves paper. */
    private void markEnd() {
        for (int i = commands.size() - 1; i >= 0; i--) {
            Command last = commands.get(i);
            if (last.rows() > 0) {
                commands.set(i, new Command(Command.Kind.CUT, last.bytes(), last.rows()));
                return;
            }
        }
    }

    private void endRun(Command.Kind kind) {
        if (run.size() > 0) {
            commands.add(new Command(kind, run.toByteArray(), runRows));
        }
        run.reset();
        runRows = 0;
    }
}
