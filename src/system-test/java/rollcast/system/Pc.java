package rollcast.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A Windows PC, played by Wine in the prefix that src/system-test/windows has named. */
final class Pc implements Api {
    static final Path DRIVE_C = Path.of("prefix/drive_c");
    static final Path PROGRAM = DRIVE_C.resolve("Program Files/Rollcast");
    static final Path STATE = DRIVE_C.resolve("ProgramData/Rollcast");

    private static final Path OUTPUT = Path.of("output");

    record Result(int exit, String output) {}

    /** Runs a line of Linux's shell. Its output goes to a file, since Wine's own processes would hold a pipe open. */
    Result attempt(String command) throws IOException {
        Files.deleteIfExists(OUTPUT);
        Process shell = new ProcessBuilder(List.of("sh", "-c", command))
                .redirectInput(Path.of("/dev/null").toFile())
                .redirectErrorStream(true)
                .redirectOutput(OUTPUT.toFile())
                .start();
        Result result = new Result(shell.onExit().join().exitValue(), new String(Files.readAllBytes(OUTPUT), UTF_8));
        Files.writeString(Path.of("commands.log"), "$ " + command + "\n" + result + "\n", CREATE, APPEND);
        return result;
    }

    String run(String command) throws IOException {
        Result result = attempt(command);
        Check.that(result.exit == 0, command + " to succeed, but got " + result);
        return result.output.strip();
    }

    /** Starts the drivers and the services. */
    void boot() throws IOException {
        run("wineserver --persistent && wineboot");
    }

    /** Ends every process of this prefix at once, with no time to clean up. */
    void switchOff() throws IOException {
        run("wineserver --kill; wineserver --wait");
    }

    /** Gives the installer's exit code. */
    int install() throws IOException {
        return attempt("wine setup.exe /S").exit;
    }

    /** A line for cmd.exe, typed in the program's folder. */
    Result type(String line) throws IOException {
        return attempt("cd '%s' && wine cmd /c '%s'".formatted(PROGRAM, line));
    }

    boolean answers() throws IOException {
        return attempt("curl --silent http://127.0.0.1:8631/healthz").exit == 0;
    }

    /** By IPP, as another computer on the network would. Gives the job's id. */
    int printByIpp(String printer, String sharedFile) throws IOException {
        String said = run("ipptool -tv -f %s ipp://192.168.77.1:8631/ipp/print/%s print-job.test"
                .formatted(shared(sharedFile), printer));
        return Integer.parseInt(said.replaceFirst("(?s).*job-id \\(integer\\) = (\\d+).*", "$1"));
    }

    @Override
    public String shared(String file) {
        return Guest.SHARED.resolve(file).toString();
    }

    @Override
    public JsonNode call(String method, String path, String options) throws IOException {
        return new ObjectMapper()
                .readTree(run("curl -sS --fail-with-body --oauth2-bearer %s -X %s %s 'http://127.0.0.1:8631/api/v1%s'"
                        .formatted(Files.readString(STATE.resolve("token")).strip(), method, options, path)));
    }
}
