package rollcast.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import rollcast.cups.Filter;
import rollcast.document.DocumentException;
import rollcast.language.Printout;
import rollcast.setting.SettingException;

/** Follows filter(7). CUPS obeys the lines on standard error, so each goes through a {@link Terminal}. */
@Command(
        name = "cups-filter",
        hidden = true,
        description = "Is the filter of a classic CUPS queue. rollcast-filter runs it.",
        footer = "  rollcast cups-filter -- 1 ann Receipt 2 drawer=after receipt.pdf")
final class CupsFilterCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "ARGUMENT", description = "JOB USER TITLE COPIES OPTIONS [FILE]")
    private List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() {
        Terminal cups = new Terminal(command.commandLine().getErr());
        try {
            Printout printout = render(Shell.of(command));
            printout.warnings().forEach(warning -> cups.println("WARNING: " + warning));
            // System.out would hide a backend that has gone.
            new FileOutputStream(FileDescriptor.out).write(printout.bytes());
            for (int page = 1; page <= printout.pages().size(); page++) {
                cups.println("PAGE: " + page + " 1");
            }
            return 0;
        } catch (DocumentException | IOException | RuntimeException e) {
            cups.println("ERROR: " + Failures.describe(e));
        } catch (OutOfMemoryError | StackOverflowError e) {
            cups.println("ERROR: The document is too large or too complex to print.");
        }
        return 1;
    }

    private Printout render(Shell shell) throws DocumentException, IOException {
        if (arguments.size() != 5 && arguments.size() != 6) {
            throw new SettingException("Usage: rollcast-filter JOB USER TITLE COPIES OPTIONS [FILE]");
        }
        String ppd = shell.variable("PPD")
                .orElseThrow(() -> new SettingException("The variable PPD must name the queue's PPD file."));
        Filter filter =
                new Filter(Path.of(ppd), shell.variable("CONTENT_TYPE").orElse(""), arguments.get(3), arguments.get(4));
        return filter.render(
                arguments.size() == 6
                        ? Path.of(arguments.get(5))
                        : DocumentArguments.copyOf(shell.in(), Integer.MAX_VALUE));
    }
}
