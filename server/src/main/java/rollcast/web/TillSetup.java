package rollcast.web;

import org.eclipse.jetty.server.Request;
import rollcast.printer.Printer;
import rollcast.printer.PrinterSettings;
import rollcast.printer.Printers;

/** What a page says about printing to one printer from a till in a browser. */
public record TillSetup(boolean takesEpos, boolean takesRaw, boolean isDefault, String host, int port) {
    static TillSetup of(Printer printer, Printers printers, Request request) {
        return new TillSetup(
                PrinterSettings.takesEpos(printer),
                printer.takesRaw(),
                printers.all().stream().limit(1).anyMatch(first -> first.id().equals(printer.id())),
                Request.getServerName(request),
                Request.getServerPort(request));
    }
}
