package rollcast.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import rollcast.document.DocumentException;
import rollcast.setting.SettingException;

/** The {@code rollcast} command. It exits with 0 on success, 1 on failure, and 2 if the arguments are wrong. */
@Command(
        name = "rollcast",
        description = "Makes an ESC/POS thermal printer a driverless network printer.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        subcommands = {
            ServeCommand.class,
            PrintCommand.class,
            ConvertCommand.class,
            EmulateCommand.class,
            DevicesCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        System.exit(new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((error, given) -> misused(error))
                .setExecutionExceptionHandler((error, command, parsed) -> failed(error, command))
                .execute(args));
    }

    private static int misused(ParameterException error) {
        CommandLine command = error.getCommandLine();
        command.getErr().println("rollcast: " + error.getMessage());
        command.getErr().println("Try: " + command.getCommandSpec().qualifiedName() + " --help");
        return CommandLine.ExitCode.USAGE;
    }

    private static int failed(Exception error, CommandLine command) throws Exception {
        if (!(error instanceof SettingException
                || error instanceof DocumentException
                || error instanceof IOException)) {
            throw error;
        }
        command.getErr().println("rollcast: " + describe(error));
        return error instanceof SettingException ? CommandLine.ExitCode.USAGE : CommandLine.ExitCode.SOFTWARE;
    }

    private static String describe(Exception error) {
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
