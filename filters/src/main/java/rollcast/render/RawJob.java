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
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;

/**
 * A till's own ESC/POS as a printout. Its status requests are left out, since their answers would be taken for ours.
 * Each copy is one page, because a ticket sets modes that a reprint from its middle would lack.
 */
final class RawJob {

    /** Each takes memory, and max-length bounds only those that move paper. */
    private static final int MAX_IDLE_RUNS = 100_000;

    /** More than 100 m of pictures on the widest roll. */
    private static final long MAX_BYTES = 64L << 20;

    private final PaperGuess paper;
    private final LineState line = new LineState();
    private final List<Command> commands = new ArrayList<>();
    private final ByteArrayOutputStream run = new ByteArrayOutputStream();
    private int runRows;
    private long rows;
    private int idleRuns;

    private RawJob(Profile profile) {
        this.paper = new PaperGuess(profile);
    }

    static Printout render(List<Source> documents, Profile profile, Settings settings)
            throws DocumentException, IOException {
        if (profile.dialect() != Profile.Dialect.ESCPOS || !documents.stream().allMatch(Source::isRaw)) {
            throw new DocumentException(
                    UNSUPPORTED, "Raw ESC/POS needs an ESC/POS printer, and a job with no other kind of document.");
        }
        int copies = settings.get(PrintSettings.COPIES);
        double maxMm = settings.get(PrintSettings.MAX_LENGTH_MM);
        long bytes = 0;
        RawJob job = new RawJob(profile);
        for (Source document : documents) {
            try (InputStream in = new BufferedInputStream(Files.newInputStream(document.file()))) {
                RawReader reader = new RawReader(in, profile.dots());
                for (Optional<RawCommand> next = reader.next(); next.isPresent(); next = reader.next()) {
                    job.add(next.get());
                    Collator.requireLength(profile.mm(job.rows), copies, maxMm);
                    bytes += next.get().bytes().length;
                    if (bytes * copies > MAX_BYTES) {
                        throw new DocumentException(
                                UNPRINTABLE,
                                "With its copies, the raw job is larger than " + (MAX_BYTES >> 20) + " MB.");
                    }
                }
            } catch (RawReader.TooLong e) {
                throw new DocumentException(BROKEN, "The document is not sound ESC/POS: " + e.getMessage() + ".", e);
            }
        }
        job.run.writeBytes(job.line.closing());
        job.endRun(Command.Kind.PLAIN);
        if (job.commands.isEmpty()) {
            throw new DocumentException(BROKEN, "The document is empty, or has no whole command.");
        }
        return new Printout(
                Language.of(profile, settings).setup(), Collections.nCopies(copies, List.copyOf(job.commands)), "raw");
    }

    /** A command of the printout runs up to the next place where the printer is at rest. */
    private void add(RawCommand command) throws DocumentException {
        Role role = command.role();
        if (role == Role.ASKS) {
            return;
        }
        boolean alone = line.isAtRest() && (role == Role.OPENS_DRAWER || role == Role.RESETS);
        if (alone) {
            endRun(Command.Kind.PLAIN);
        }
        int moved = line.isDeselected() ? 0 : paper.rows(command);
        line.follow(command);
        run.writeBytes(command.bytes());
        runRows += moved;
        rows += moved;
        if (line.isAtRest() && (alone || role == Role.RESETS || role == Role.PRINTS || role == Role.CUTS)) {
            endRun(
                    role == Role.RESETS
                            ? Command.Kind.RESET
                            : role == Role.OPENS_DRAWER ? Command.Kind.DRAWER : Command.Kind.PLAIN);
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
