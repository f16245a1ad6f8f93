package rollcast.language;

import java.util.List;
import rollcast.picture.Bitmap;
import rollcast.profile.Profile;
import rollcast.setting.Settings;
import rollcast.status.StatusProtocol;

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

    /** The commands that open the cash drawer; empty if the printer has none. */
    default List<Command> drawer() {
        return drawer(2, 100);
    }

    /** Opens the drawer by pin 2 or 5 of its socket. */
    List<Command> drawer(int pin, int onMillis);

    /** Filler that completes any command in which sending was cut off, and does nothing if there was none. */
    default List<Command> flush() {
        return filler(largestCommandBytes());
    }

    /** At least that many bytes that do nothing between commands, and print as blank paper inside a picture. */
    List<Command> filler(int byteCount);

    /** Of the commands that this class writes. A till's can be larger. */
    int largestCommandBytes();

    /** What a printer that was reset needs before it goes on after these commands: the modes that they had set. */
    List<Command> modesAfter(List<Command> sent);

    StatusProtocol status(boolean overUsb);
}
