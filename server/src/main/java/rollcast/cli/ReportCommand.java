package rollcast.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import rollcast.cli.client.Refused;
import rollcast.http.Json;
import rollcast.service.BugReport;

@Command(
        name = "report",
        description = "Writes one file for a bug report. It holds no secret, and nothing that was printed.",
        footer = {"  rollcast report", "  rollcast report - | less"})
final class ReportCommand extends ClientCommand implements NativeLibraries.User {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "Where to write it, or - (default: rollcast-report.txt).")
    private Path file = Path.of("rollcast-report.txt");

    @Override
    public void placeNativeLibraries() {
        NativeLibraries.placeForCommand(options().folder(shell()));
    }

    @Override
    public Integer call() throws IOException {
        String report = report();
        if (file.toString().equals("-")) {
            report.lines().forEach(out()::println);
            return 0;
        }
        Files.writeString(file, report);
        return show(
                Json.tree(Map.of("file", file.toString())),
                "Wrote " + file + ". It is plain text, so you can read it before you send it.");
    }

    /** The report, even for a server that does not start. */
    private String report() throws IOException {
        try {
            return client().text("/report");
        } catch (Refused e) {
            throw e;
        } catch (IOException e) {
            if (options().url(shell()).isPresent()) {
                throw e;
            }
            err().println("No server answers, so the report is short. " + Failures.describe(e));
            return BugReport.withoutServer(Stream.concat(
                            Stream.of(Failures.describe(e)),
                            StateCheck.faults(options().folder(shell())).stream())
                    .toList());
        }
    }
}
