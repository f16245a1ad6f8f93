package rollcast.language;

import java.util.List;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.setting.Settings;

/** Writes the commands of one printer model. */
public interface Language {
    static Language of(Profile profile, Settings settings) {
        return switch (profile.dialect()) {
            case ESCPOS -> new EscPos(profile, settings);
            case TSPL -> new Tspl(profile, settings);
            case CPCL -> new Cpcl(profile, settings);
        };
    }

    /** Puts the printer in a known state. It also turns status reports off, so rendering leaves it out. */
    List<Command> reset();

    /** Sets the modes of a job. It follows {@link #reset} before the first page, and again before a reprint. */
    List<Command> setup();

    /** Prints a picture as wide as the head, blank rows included. A stripe or a form may add blank rows below. */
    List<Command> picture(Bitmap dots);

    /** Feeds the last row past the blade and cuts, or past the tear bar where there is no cutter. */
    List<Command> cut();

    /** Opens the cash drawer; nothing, if the printer has none. */
    List<Command> drawer();

    /** Filler that completes any command in which sending was cut off, and does nothing if there was none. */
    List<Command> flush();
}
