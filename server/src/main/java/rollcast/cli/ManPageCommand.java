package rollcast.cli;

import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "man-page", hidden = true, description = "Writes the help of every command as a manual page.")
final class ManPageCommand implements Runnable {
    /** Leaves room for man's margin on a terminal of 80 columns. */
    private static final int HELP_COLUMNS = 71;

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        CommandLine root = Main.commandLine(Shell.of(spec));
        CommandSpec rollcast = root.getCommandSpec();
        PrintWriter out = spec.commandLine().getOut();
        out.printf(".TH ROLLCAST 1 \"\" \"%s\"\n", rollcast.version()[0]);
        out.printf(".SH NAME\nrollcast \\- %s\n", rollcast.usageMessage().description()[0]);
        out.print(".SH SYNOPSIS\n" + help(root) + ".SH COMMANDS\n");
        root.getSubcommands().forEach((name, command) -> {
            if (!command.getCommandSpec().usageMessage().hidden()) {
                out.print(".SS " + escaped(name) + "\n" + help(command));
            }
        });
        out.print("""
                .SH FILES
                .TP
                /etc/default/rollcast
                The options of the service.
                .TP
                /var/lib/rollcast
                Its printers, jobs and password.
                .TP
                /usr/share/doc/rollcast
                The manual.
                """);
        out.flush();
    }

    private static String help(CommandLine command) {
        StringBuilder roff = new StringBuilder(".nf\n");
        command.setUsageHelpWidth(HELP_COLUMNS)
                .getUsageMessage(Ansi.OFF)
                .lines()
                .forEach(line -> roff.append("\\&").append(escaped(line)).append('\n'));
        return roff.append(".fi\n").toString();
    }

    /** Escapes hyphens and quotes, which roff would set as characters that cannot be pasted into a shell. */
    private static String escaped(String text) {
        return text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq");
    }
}
