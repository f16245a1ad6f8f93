package rollcast.render;

import java.util.List;
import rollcast.document.DocumentException;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;

/** The copies that a job asks for, held against the paper that max-length allows. */
record Copies(int asked, double maxLengthMm, boolean dropsExcess) {
    static Copies of(Settings settings) {
        return new Copies(
                settings.get(PrintSettings.COPIES),
                settings.get(PrintSettings.MAX_LENGTH_MM),
                settings.get(PrintSettings.EXCESS_COPIES) == PrintSettings.ExcessCopies.DROP);
    }

    void requireRoom(double copyMm) throws DocumentException {
        int least = dropsExcess ? 1 : asked;
        if (copyMm * least > maxLengthMm) {
            String job = least == 1 ? "The job" : "With %d copies, the job".formatted(least);
            throw new DocumentException(
                    DocumentException.Problem.UNPRINTABLE,
                    "%s needs more than the %d mm of paper that max-length allows; print less, or raise max-length."
                            .formatted(job, Math.round(maxLengthMm)));
        }
    }

    int thatFit(double copyMm) {
        return dropsExcess ? (int) Math.max(1, Math.min(asked, maxLengthMm / copyMm)) : asked;
    }

    List<String> warnings(double copyMm) {
        return thatFit(copyMm) == asked
                ? List.of()
                : List.of("The paper that max-length allows holds only %d of the copies.".formatted(thatFit(copyMm)));
    }
}
