package rollcast.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import rollcast.cli.client.Refused;
import rollcast.document.DocumentException;
import rollcast.setting.SettingException;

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
            Map.entry("status", PrinterCommands.Status.class),
            Map.entry("print", PrintCommand.class),
            Map.entry("test-page", JobCommands.TestPage.class),
            Map.entry("drawer", PrinterCommands.Drawer.class),
            Map.entry("forget", PrinterCommands.Forget.class),
            Map.entry("jobs", JobCommands.Listing.class),
            Map.entry("cancel", JobCommands.Cancel.class),
            Map.entry("hold", JobCommands.Hold.class),
            Map.entry("release", JobCommands.Release.class),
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
            Map.entry("password", PasswordCommand.class),
            Map.entry("token", TokenCommand.class),
            Map.entry("convert", ConvertCommand.class),
            Map.entry("emulate", EmulateCommand.class),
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
        System.setProperty("java.awt.headless", "true");
        // Picocli would load these classes for converters that no option needs.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.exit(commandLine(Shell.system(), args)
                .setExecutionStrategy(Main::run)
                .execute(args));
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
                throw new ExecutionException(command.commandSpec().commandLine(), describe(e), e);
            }
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    /** Reading a command's annotations is slow, so if the arguments name one, only that one is built. */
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
                .setParameterExceptionHandler((error, given) -> misused(error))
                .setExecutionExceptionHandler((error, command, parsed) -> failed(error, command));
    }

    Shell shell() {
        return shell;
    }

    private static int misused(ParameterException error) {
        CommandLine command = error.getCommandLine();
        Terminal err = new Terminal(command.getErr());
        if (command.getParent() == null
                && command.getParseResult().originalArgs().isEmpty()) {
            command.usage(command.getErr());
            return CommandLine.ExitCode.USAGE;
        }
        err.say("rollcast: " + error.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(error, command.getErr());
        err.say("Try: " + command.getCommandSpec().qualifiedName() + " --help");
        return CommandLine.ExitCode.USAGE;
    }

    private static int failed(Exception error, CommandLine command) throws Exception {
        if (!(error instanceof SettingException
                || error instanceof DocumentException
                || error instanceof IOException)) {
            throw error;
        }
        new Terminal(command.getErr()).say("rollcast: " + describe(error));
        boolean misuse = error instanceof SettingException || (error instanceof Refused no && no.status() == 400);
        return misuse ? CommandLine.ExitCode.USAGE : CommandLine.ExitCode.SOFTWARE;
    }

    static String describe(Exception error) {
        if (error instanceof NoSuchFileException missing) {
            return missing.getFile() + ": no such file or folder";
        }
        if (error instanceof AccessDeniedException denied) {
            return denied.getFile() + ": permission denied";
        }
        return error.getMessage() == null ? error.toString() : error.getMessage();
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Rollcast " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
