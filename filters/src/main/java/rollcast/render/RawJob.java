package rollcast.render;

import static rollcast.document.DocumentException.Problem.BROKEN;
import static rollcast.document.DocumentException.Problem.UNPRINTABLE;
import static rollcast.document.DocumentException.Problem.UNSUPPORTED;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import rollcast.document.DocumentException;
import rollcast.document.Source;
import rollcast.escpos.LineState;
import rollcast.escpos.RawCommand;
import rollcast.escpos.RawCommand.Role;
import rollcast.escpos.RawReader;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.language.Printout;
import rollcast.profile.Profile;
import rollcast.setting.Setting;
import rollcast.setting.Settings;

/**
 * A till's own ESC/POS as a printout. Its bytes pass unchanged if the printer can take them, and are drawn as dots if
 * not. Its status requests are left out, since their answers would be taken for ours. Each copy is one page, because a
 * raw job sets modes that a reprint from its middle would lack.
 */
public final class RawJob {
    /** Not among a job's settings: the server gives it when a raw job has moved to another printer. */
    public static final Setting<Integer> TILL_DOTS =
            Setting.integer("till-dots", 0, 0, 2040, "The width of the head that the till wrote for; 0 for this one.");

    /** Each takes memory, and max-length bounds only those that move paper. */
    private static final int MAX_IDLE_RUNS = 100_000;

    /** More than 100 m of pictures on the widest roll. */
    private static final long MAX_BYTES = 64L << 20;

    private final Profile profile;
    private final Settings settings;
    private final Copies copies;
    private final int tillDots;
    private final FeedEstimator feed;
    private final LineState line = new LineState();
    private final List<Command> commands = new ArrayList<>();
    private final ByteArrayOutputStream run = new ByteArrayOutputStream();
    private int runRows;
    private long rows;
    private long bytes;
    private int idleRuns;
    private boolean needsDrawing;

    private RawJob(Profile profile, Settings settings) {
        this.profile = profile;
        this.settings = settings;
        tillDots = Math.max(profile.dots(), settings.get(TILL_DOTS));
        copies = Copies.of(settings);
        feed = new FeedEstimator(profile);
        needsDrawing = profile.dialect() != Profile.Dialect.ESCPOS || tillDots > profile.dots();
    }

    static Printout render(List<Source> documents, Profile profile, Settings settings)
            throws DocumentException, IOException {
        if (!documents.stream().allMatch(Source::isRaw)) {
            throw new DocumentException(UNSUPPORTED, "Raw ESC/POS needs a job with no other kind of document.");
        }
        RawJob job = new RawJob(profile, settings);
        for (Source document : documents) {
            try (InputStream in = new BufferedInputStream(Files.newInputStream(document.file()))) {
                job.read(in);
            }
        }
        Printout copy = job.copy();
        double copyMm = profile.mm(copy.rows());
        return new Printout(
                copy.setup(),
                Collections.nCopies(job.copies.thatFit(copyMm), copy.pages().get(0)),
                copy.layout(),
                Stream.concat(copy.warnings().stream(), job.copies.warnings(copyMm).stream())
                        .toList());
    }

    /** One copy, as one page. */
    static Printout render(InputStream in, Profile profile, Settings settings) throws DocumentException, IOException {
        RawJob job = new RawJob(profile, settings);
        job.read(in);
        return job.copy();
    }

    private void read(InputStream in) throws DocumentException, IOException {
        RawReader reader = new RawReader(in, tillDots);
        try {
            for (Optional<RawCommand> next = reader.next(); next.isPresent(); next = reader.next()) {
                add(next.get());
                copies.requireRoom(profile.mm(rows));
                bytes += next.get().bytes().length;
                if (bytes * copies.asked() > MAX_BYTES) {
                    throw new DocumentException(
                            UNPRINTABLE, "With its copies, the raw job is larger than " + (MAX_BYTES >> 20) + " MB.");
                }
            }
        } catch (RawReader.TooLong e) {
            throw new DocumentException(BROKEN, "The document is not sound ESC/POS: " + e.getMessage() + ".", e);
        }
    }

    private Printout copy() throws DocumentException, IOException {
        run.writeBytes(line.closing());
        endRun(Command.Kind.PLAIN);
        if (commands.isEmpty()) {
            throw new DocumentException(BROKEN, "The document is empty, or has no whole command.");
        }
        if (!needsDrawing) {
            return new Printout(Language.of(profile, settings).setup(), List.of(List.copyOf(commands)), "raw");
        }
        Printout drawn = new RawRasteriser(profile, settings).draw(commands, tillDots);
        copies.requireRoom(profile.mm(drawn.rows()));
        return drawn;
    }

    /**
     * A command of the printout runs up to the next place where the printer is at rest. A pulse always stands alone, so
     * that a reprint can leave it out.
     */
    private void add(RawCommand command) throws DocumentException {
        Role role = command.role();
        if (role == Role.ASKS) {
            return;
        }
        boolean heard = !line.isDeselected();
        boolean alone = (heard && role == Role.OPENS_DRAWER) || (line.isAtRest() && role == Role.RESETS);
        if (alone) {
            endRun(Command.Kind.PLAIN);
        }
        int moved = heard ? feed.rows(command) : 0;
        needsDrawing |= heard && profile.lacks(command.name());
        line.follow(command);
        run.writeBytes(command.bytes());
        runRows += moved;
        rows += moved;
        if (alone || (line.isAtRest() && (role == Role.RESETS || role == Role.PRINTS || role == Role.CUTS))) {
            endRun(
                    switch (role) {
                        case RESETS -> Command.Kind.RESET;
                        case OPENS_DRAWER -> Command.Kind.DRAWER;
                        case CUTS -> Command.Kind.CUT;
                        default -> Command.Kind.PLAIN;
                    });
        }
    }

    private void endRun(Command.Kind kind) throws DocumentException {
        if (run.size() > 0) {
            if (runRows == 0 && ++idleRuns > MAX_IDLE_RUNS) {
                throw new DocumentException(
                        BROKEN, "The document is not sound ESC/POS: it has too many commands that print nothing.");
            }
            commands.add(new Command(kind, run.toByteArray(), runRows));
        }
        run.reset();
        runRows = 0;
    }
}
