package rollcast.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import rollcast.printer.Printer;
import rollcast.server.PrintServer;
import rollcast.store.StateFolder;

/**
 * What the serve command writes once it is ready: where the server and its printers are, and what to do first.
 *
 * @param listensEverywhere whether the server is bound to no single address
 */
record Greeting(PrintServer server, StateFolder state, boolean listensEverywhere) {
    void show(PrintWriter out, Shell shell) throws IOException {
        String authority = server.url().getRawAuthority();

        out.printf("Rollcast is ready at http://%s/%n%n", authority);
        List<String> lanUrls = server.setup().lanUrls(server.port());
        if (listensEverywhere) {
            lanUrls.forEach(url -> out.printf("  On the network: %s%n", url));
        }
        for (Printer printer : server.printers().all()) {
            out.printf("  %s: ipp://%s/ipp/print/%s%n", printer.name(), authority, printer.name());
            if (printer.uri().scheme().equals("virtual")) {
                out.printf("    Its receipts are pictures in %s%n", state.paper(printer.name()));
            }
        }
        Optional<String> code = server.access().setupCode();
        if (code.isPresent()) {
            new SetupPrompt(lanUrls, server.url().toString(), code.get()).show(out, shell.showsColours());
        }
        // The other terminal may not have this one's ROLLCAST_STATE.
        boolean usual = state.equals(StateFolder.byDefault())
                && shell.variable("ROLLCAST_STATE").isEmpty();
        out.printf(
                "%nTo print a first receipt, paste this into another terminal:%n%n  %s test-page --wait%s%n%n",
                Shell.quoted(System.getProperty("rollcast.command", "rollcast")),
                usual ? "" : " --state " + Shell.quoted(state.root().toString()));
        out.flush();
    }
}
