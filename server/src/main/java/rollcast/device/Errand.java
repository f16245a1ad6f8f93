package rollcast.device;

import java.io.IOException;
import java.util.List;
import rollcast.language.Command;
import rollcast.language.Language;
import rollcast.picture.Bitmap;
import rollcast.printer.Printer;
import rollcast.profile.Profile;

/** Something that a printer does between jobs, soon or not at all. */
enum Errand {
    /** A short feed, by which a person can tell which printer it is. */
    IDENTIFY,
    OPEN_DRAWER;

    private static final double IDENTIFY_MM = 3;

    void run(Printer printer, Flow flow) throws IOException, InterruptedException {
        Profile profile = printer.profile();
        Language language = Language.of(profile, printer.settings());
        List<Command> commands = this == OPEN_DRAWER
                ? language.drawer()
                : language.picture(new Bitmap(profile.dots(), profile.rows(IDENTIFY_MM)));
        for (Command command : commands) {
            flow.send(command);
        }
        flow.finish();
    }
}
