package rollcast.render;

import java.io.IOException;
import java.util.List;
import rollcast.document.DocumentException;
import rollcast.escpos.RawCommand;
import rollcast.language.Command;
import rollcast.language.Printout;

/** The destination of a till's commands, which passes them on unchanged or draws them. It gets them in their order. */
sealed interface RawOutput permits RawPassage, RawRasteriser {
    /** Adds any command except a cut, a signal or a status request. */
    void add(RawCommand command) throws DocumentException, IOException;

    void cut(RawCommand command) throws DocumentException, IOException;

    /** Inserts commands that move no paper, and may come in the middle of a line. */
    void signal(List<Command> commands) throws DocumentException, IOException;

    /** Inserts a picture of our own, between two lines. */
    void head(List<Command> picture) throws DocumentException, IOException;

    /** Prints what waits in the printer, and gives one copy as one page. */
    Printout end() throws DocumentException, IOException;
}
