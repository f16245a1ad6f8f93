package rollcast.cli;

import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import rollcast.cups.Ppd;

@Command(
        name = "ppd",
        description = "Writes a printer model's PPD, for a classic CUPS queue.",
        footer = "  rollcast ppd --profile epson-tm-t20 > till.ppd")
final class PpdCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Mixin
    private ProfileOption profileOption;

    @Override
    public void run() {
        PrintWriter out = command.commandLine().getOut();
        out.print(Ppd.of(profileOption.load()));
        out.flush();
    }
}
