package rollcast.cli;

import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import rollcast.cli.client.Refused;
import rollcast.document.DocumentException;
import rollcast.setting.SettingException;

/** Tells a failure in one line, and gives its exit code: 2 if the arguments are wrong, and else 1. */
final class Failures {
    private Failures() {}

    static int reportMisuse(ParameterException error) {
        CommandLine command = error.getCommandLine();
        Terminal err = new Terminal(command.getErr());
        if (command.getParent() == null
                && command.getParseResult().originalArgs().isEmpty()) {
            command.usage(command.getErr());
            return CommandLine.ExitCode.USAGE;
        }
        err.println("rollcast: " + error.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(error, command.getErr());
        err.println("Try: " + command.getCommandSpec().qualifiedName() + " --help");
        return CommandLine.ExitCode.USAGE;
    }

    /** Any other exception than these is a fault of Rollcast's, and keeps its stack trace. */
    static int report(Exception error, CommandLine command) throws Exception {
        if (!(error instanceof SettingException
                || error instanceof DocumentException
                || error instanceof IOException)) {
            throw error;
        }
        new Terminal(command.getErr()).println("rollcast: " + describe(error));
        boolean misuse = error instanceof SettingException
                || (error instanceof Refused refused && refused.status() == HTTP_BAD_REQUEST);
        return misuse ? CommandLine.ExitCode.USAGE : CommandLine.ExitCode.SOFTWARE;
    }

    /** The message, with the reason that Java leaves out of those which only name a file. */
    static String describe(Exception error) {
        if (error instanceof FileAlreadyExistsException inTheWay) {
            return inTheWay.getFile() + " is in the way of a file or folder that Rollcast must make";
        }
        if (error instanceof NoSuchFileException missing) {
            return missing.getFile() + ": no such file or folder";
        }
        if (error instanceof AccessDeniedException denied) {
            return denied.getFile() + ": permission denied";
        }
        return error.getMessage() == null ? error.toString() : error.getMessage();
    }
}
