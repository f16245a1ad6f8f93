package rollcast.cli;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import rollcast.cli.client.Client;
import rollcast.service.Release;
import rollcast.windows.Windows;

/** The {@code rollcast} command. It exits with 0 on success, 1 on failure, and 2 if the arguments are wrong. */
@Command(
        name = "rollcast",
        description = "Makes an ESC/POS thermal printer a driverless network printer.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        footerHeading = "%nExamples:%n",
        footer = {"  rollcast serve", "  rollcast test-page --wait", "  rollcast print --help"})
public final class Main {
    private static final List<Map.Entry<String, Class<?>>> COMMANDS = List.of(
            Map.entry("serve", ServeCommand.class),
            Map.entry("status", PrinterCommands.StatusCommand.class),
            Map.entry("print", PrintCommand.class),
            Map.entry("test-page", JobCommands.TestPageCommand.class),
            Map.entry("drawer", PrinterCommands.Drawer.class),
            Map.entry("forget", PrinterCommands.Forget.class),
            Map.entry("jobs", JobCommands.Listing.class),
            Map.entry("job", JobCommands.Story.class),
            Map.entry("stops", PrinterCommands.StopListing.class),
            Map.entry("cancel", JobCommands.Cancel.class),
            Map.entry("hold", JobCommands.Hold.class),
            Map.entry("release", JobCommands.ReleaseCommand.class),
            Map.entry("reprint", JobCommands.Reprint.class),
            Map.entry("printers", PrinterCommands.Listing.class),
            Map.entry("add", SetupCommands.Add.class),
            Map.entry("calibrate", CalibrateCommand.class),
            Map.entry("default", SetupCommands.MakeDefault.class),
            Map.entry("set", SetupCommands.Change.class),
            Map.entry("remove", SetupCommands.Remove.class),
            Map.entry("pause", PrinterCommands.Pause.class),
            Map.entry("resume", PrinterCommands.Resume.class),
            Map.entry("devices", DevicesCommand.class),
            Map.entry("profiles", ProfilesCommand.class),
            Map.entry("doctor", DoctorCommand.class),
            Map.entry("report", ReportCommand.class),
            Map.entry("backup", BackupCommands.Save.class),
            Map.entry("restore", BackupCommands.Restore.class),
            Map.entry("password", PasswordCommand.class),
            Map.entry("token", TokenCommand.class),
            Map.entry("convert", ConvertCommand.class),
            Map.entry("emulate", EmulateCommand.class),
            Map.entry("service", ServiceCommand.class),
            Map.entry("rehearse", RehearseCommand.class),
            Map.entry("man-page", ManPageCommand.class),
            Map.entry("ppd", PpdCommand.class),
            Map.entry("cups-filter", CupsFilterCommand.class),
            Map.entry("completion", CompletionCommand.class),
            Map.entry("help", HelpCommand.class));

    private final Shell shell;

    private Main(Shell shell) {
        this.shell = shell;
    }

    public static void main(String[] args) {
        if (Windows.isHost()) {
            Terminal.prepareWindows();
        }
        int exitCode = execute(args);
        Client.stopThreads();
        System.exit(isOutputLost() ? CommandLine.ExitCode.SOFTWARE : exitCode);
    }

    static int execute(String... args) {
        System.setProperty("java.awt.headless", "true");
        return commandLine(Shell.system(), args).setExecutionStrategy(Main::run).execute(args);
    }

    /** Whether standard output is a file that could not be written. A pipe's reader, such as head, is free to leave. */
    private static boolean isOutputLost() {
        boolean lost = System.out.checkError() && new File("/dev/stdout").isFile();
        if (lost) {
            System.err.println("rollcast: the output could not be written whole; the disk may be full");
        }
        return lost;
    }

    private static int run(ParseResult parsed) {
        ParseResult command = parsed.subcommand();
        if (command != null
                && !command.isUsageHelpRequested()
                && !command.isVersionHelpRequested()
                && command.commandSpec().userObject() instanceof NativeLibraries.User user) {
            try {
                user.placeNativeLibraries();
            } catch (IOException e) {
                throw new ExecutionException(command.commandSpec().commandLine(), Failures.describe(e), e);
            }
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    /** Builds only the command that the arguments name, if they name one, since reading annotations is slow. */
    static CommandLine commandLine(Shell shell, String... args) {
        CommandLine root = new CommandLine(new Main(shell));
        List<Map.Entry<String, Class<?>>> asked = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && !args[0].equals("help")
                        && command.getKey().equals(args[0]))
                .toList();
        (asked.isEmpty() ? COMMANDS : asked)
                .forEach(command -> root.addSubcommand(command.getKey(), command.getValue()));
        return root.setExpandAtFiles(false)
                .setParameterExceptionHandler((error, given) -> Failures.reportMisuse(error))
                .setExecutionExceptionHandler((error, command, parsed) -> Failures.report(error, command));
    }

    Shell shell() {
        return shell;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {Release.title()};
        }
    }
}
