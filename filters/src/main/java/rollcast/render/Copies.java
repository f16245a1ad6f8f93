package rollcast.render;

import java.util.List;
import rollcast.document.DocumentException;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.setting.PrintSettings;
import rollcast.setting.Settings;

/** The copies that a job asks for, checked against the paper that max-length allows. */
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
            throw new DocumentException(
                    DocumentException.Problem.UNPRINTABLE,
                    least == 1
                            ? MessageCode.JOB_TOO_LONG.with(Math.round(maxLengthMm))
                            : MessageCode.COPIES_TOO_LONG.with(Math.round(maxLengthMm), least));
        }
    }

    int thatFit(double copyMm) {
        return dropsExcess ? (int) Math.max(1, Math.min(asked, maxLengthMm / copyMm)) : asked;
    }

    List<Message> warnings(double copyMm) {
        return thatFit(copyMm) == asked ? List.of() : List.of(MessageCode.COPIES_DROPPED.with(thatFit(copyMm)));
    }
}
