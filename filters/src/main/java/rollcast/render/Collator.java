package rollcast.render;

import static rollcast.document.DocumentException.Problem.UNPRINTABLE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import rollcast.document.DocumentException;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.language.Printout;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.setting.PrintSettings;
import rollcast.setting.PrintSettings.Cut;
import rollcast.setting.Settings;

/** Gathers the pages of a job into copies, with their gaps and cuts, and holds the job to its length. */
final class Collator {
    private static final double GAP_MM = 4;

    private final Profile profile;
    private final Language language;
    private final int copies;
    private final double maxLengthMm;
    private final List<Command> afterPage;
    private final List<Command> afterCopy;
    private final List<List<Command>> pictures = new ArrayList<>();
    private long copyRows;

    Collator(Profile profile, Settings settings) {
        this.profile = profile;
        this.language = Language.of(profile, settings);
        this.copies = settings.get(PrintSettings.COPIES);
        this.maxLengthMm = settings.get(PrintSettings.MAX_LENGTH_MM);
        Cut cut = settings.get(PrintSettings.CUT);
        List<Command> gap = language.picture(new Bitmap(profile.dots(), profile.rows(GAP_MM)));
        this.afterPage = cut == Cut.PAGE ? language.cut() : gap;
        this.afterCopy = cut == Cut.NONE ? gap : language.cut();
    }

    /** Refuses the page that takes the job past its length, so that no later page is drawn in vain. */
    void add(Bitmap page) throws DocumentException {
        copyRows += page.height() + rows(pictures.isEmpty() ? afterCopy : afterPage);
        if (profile.mm(copyRows * copies) > maxLengthMm) {
            String job = copies == 1 ? "The job" : "With %d copies, the job".formatted(copies);
            throw new DocumentException(
                    UNPRINTABLE,
                    "%s needs more than the %d mm of paper that max-length allows; print less, or raise max-length."
                            .formatted(job, Math.round(maxLengthMm)));
        }
        pictures.add(language.picture(page));
    }

    boolean isEmpty() {
        return pictures.isEmpty();
    }

    Printout printout() {
        List<List<Command>> copy = new ArrayList<>();
        for (List<Command> picture : pictures) {
            List<Command> end = copy.size() == pictures.size() - 1 ? afterCopy : afterPage;
            copy.add(Stream.concat(picture.stream(), end.stream()).toList());
        }
        return new Printout(
                language.setup(),
                Collections.nCopies(copies, copy).stream().flatMap(List::stream).toList());
    }

    private static long rows(List<Command> commands) {
        return commands.stream().mapToLong(Command::rows).sum();
    }
}
