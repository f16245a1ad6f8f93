package rollcast.cli;

import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import rollcast.cups.Ppd;
import rollcast.profile.Profiles;

@Command(
        name = "ppd",
        description = "Writes a printer model's PPD, for a classic CUPS queue.",
        footer = "  rollcast ppd --profile epson-tm-t20 > till.ppd")
final class PpdCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Option(
            names = "--profile",
            paramLabel = "ID",
            description = "The profile of the printer's model (default: ${DEFAULT-VALUE}).")
    private String profileId = Profiles.DEFAULT_ID;

    @Mixin
    private StateOption stateOption;

    @Override
    public void run() {
        PrintWriter out = command.commandLine().getOut();
        out.print(Ppd.of(stateOption.profile(profileId)));
        out.flush();
    }
}
