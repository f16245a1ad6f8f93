package rollcast.language;

import java.util.List;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.setting.Settings;

/** Writes the commands of one printer model. */
public interface Language {
    @SuppressWarnings("DoNotCallSuggester")
    static Language of(Profile profile, Settings settings) {
        throw new UnsupportedOperationException();
    }

    /** Puts the printer in a known state. It comes before the first page, and again before a reprint. */
    List<Command> setup();

    /** Prints a picture as wide as the head, blank rows included. */
    List<Command> picture(Bitmap dots);

    /** Feeds the last row past the blade and cuts, or past the tear bar where there is no cutter. */
    List<Command> cut();
}
