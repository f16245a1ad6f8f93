package rollcast.render;

import java.io.IOException;
import java.util.List;
import rollcast.document.DocumentException;
import rollcast.escpos.RawCommand;
import rollcast.language.Command;
import rollcast.language.Printout;

/** What becomes of a till's commands: they pass unchanged, or are drawn. Both get them in their order. */
sealed interface RawOutput permits RawPassage, RawRasteriser {
    /** Any command but a cut, a signal or a status request. */
    void add(RawCommand command) throws DocumentException, IOException;

    void cut(RawCommand command) throws DocumentException, IOException;

    /** Puts in commands that move no paper, and may stand in the middle of a line. */
    void signal(List<Command> commands) throws DocumentException, IOException;

    /** Puts in a picture of our own, between two lines. */
    void head(List<Command> picture) throws DocumentException, IOException;

    /** Prints what waits in the printer, and gives one copy as one page. */
    Printout end() throws DocumentException, IOException;
}
