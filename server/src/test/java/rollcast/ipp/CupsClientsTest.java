package rollcast.ipp;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.testing.Wait.patiently;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.server.PrintServer;
import rollcast.testing.Bench;
import rollcast.testing.Ports;
import rollcast.testing.Servers;
import rollcast.testing.Slips;
import rollcast.testing.Tools;

/** CUPS's own commands and python3-cups, pointed straight at the server. No cupsd runs. */
class CupsClientsTest {
    /** The one that Debian's python3-cups is installed for. */
    static final String PYTHON = "/usr/bin/python3";

    @TempDir
    static Path folder;

    @AutoClose
    static Bench till;

    @AutoClose
    static PrintServer server;

    static Path slip;

    @BeforeAll
    static void start() throws IOException {
        till = new Bench("socket generic-80");
        server = Servers.start(folder.resolve("state"), "till=" + till.uri, "off=socket://127.0.0.2:" + Ports.free());
        slip = Files.write(folder.resolve("slip"), Slips.document(till.profile, 7));
        patiently()
                .until(() -> server.devices()
                        .state(server.printers().named("off").orElseThrow())
                        .isStopped());
    }

    @AfterEach
    void tidy() {
        server.spool().cancelAll(server.spool().queue());
        till.tray.clear();
    }

    @Test
    void lpPrintsOnTheDefaultPrinterAndLpstatKnowsIt() {
        String job = id(cups("lp", "-n", 2, slip));

        patiently().until(() -> cups("lpstat", "-W", "completed", "-o", "till").contains(job + " "));
        assertThat(job).startsWith("till-");
        assertThat(till.paper()).containsExactly("7", "7");
        assertThat(cups("lpstat", "-t"))
                .contains("system default destination: till", "printer till is idle", "printer off disabled")
                .contains("Cannot be reached")
                .doesNotContain("127.0.0.2", "1970", "lpstat:");
    }

    @Test
    void jobsAreListedHeldReleasedAndCanceled() {
        String first = id(cups("lp", "-d", "off", slip));
        String second = id(cups("lp", "-d", "off", slip, slip));
        String third = id(cups("lp", "-d", "off", slip));
        String held = id(cups("lp", "-E", "-d", "till", "-H", "hold", slip));
        assertThat(cups("lpstat", "-o")).contains(first, second, third, held).doesNotContain("1970");

        cups("lp", "-i", held, "-H", "resume");
        cups("cancel", second);
        cups("cancel", "off");

        assertThat(cups("lpstat", "-o", "off").lines())
                .singleElement()
                .asString()
                .startsWith(third + " ");
        patiently().until(till::paper, paper -> paper.contains("7"));
        cups("cancel", "-a");
        assertThat(cups("lpstat", "-o", "off")).isEmpty();
    }

    @Test
    void otherPeoplesJobsCannotBeCanceled() {
        String job = id(cups("lp", "-U", "ann", "-d", "off", slip));

        assertThat(attempt("cancel", "-U", "bob", job).output()).contains("someone else's");
        assertThat(attempt("cancel", "-U", "bob", "-a", "off").exit()).isNotZero();

        assertThat(cups("lpstat", "-U", "bob", "-o")).contains(job, "private").doesNotContain("ann");
    }

    @Test
    void tooManyCopiesAreSaid() {
        cups("lp", "-d", "off", "-n", 100, slip);

        assertThat(cups("lpstat", "-p", "off")).contains("At most 99 of the 100 copies");
    }

    @Test
    void pythonListsPrintsFollowsAndCancels() {
        if (!Files.isExecutable(Path.of(PYTHON))
                || Tools.attempt(PYTHON, "-I", "-c", "import cups").exit() != 0) {
            Tools.skip("python3-cups is not installed");
        }
        String script = """
                import cups, sys, time
                server = cups.Connection("127.0.0.1", int(sys.argv[1]))
                print(server.getDefault(), sorted(server.getPrinters()), server.getClasses())
                print(server.getPrinterAttributes("till")["marker-names"])
                job = server.printFile("till", sys.argv[2], "Soup", {"copies": "2"})
                while (state := server.getJobAttributes(job)["job-state"]) < cups.IPP_JOB_CANCELED:
                    time.sleep(0.05)
                print(state == cups.IPP_JOB_COMPLETED)
                job = server.printFile("off", sys.argv[2], "Tea", {})
                server.setJobHoldUntil(job, "indefinite")
                listed = server.getJobs(my_jobs=True, requested_attributes=["job-id", "job-name", "job-state"])[job]
                print(listed["job-name"], listed["job-state"] == cups.IPP_JOB_HELD)
                server.cancelJob(job)
                print(job in server.getJobs())
                server.printFile("off", sys.argv[2], "Tea", {})
                server.cancelAllJobs("off", my_jobs=True)
                print(server.getPrinterAttributes("off")["queued-job-count"])
                """;

        Tools.Result result = Tools.attempt(isolated(PYTHON, "-I", "-c", script, server.port(), slip));

        assertThat(result.output().lines())
                .containsExactly("till ['off', 'till'] {}", "['80 mm paper roll']", "True", "Tea True", "False", "0");
        assertThat(till.paper()).containsExactly("7", "7");
    }

    private static String id(String answerOfLp) {
        return answerOfLp.split(" ", -1)[3];
    }

    private static String cups(String command, Object... arguments) {
        Tools.Result result = attempt(command, arguments);
        assertThat(result.exit()).as(result.output()).isZero();
        return result.output();
    }

    private static Tools.Result attempt(String command, Object... arguments) {
        // With no terminal of its own, a command cannot ask for a password.
        ProcessBuilder client =
                isolated(Tools.require("setsid"), "--wait", Tools.require(command), "-h", "127.0.0.1:" + server.port());
        Arrays.stream(arguments).map(String::valueOf).forEach(client.command()::add);
        return Tools.attempt(client);
    }

    /** With none of this machine's CUPS settings, and no Avahi to find other printers through. */
    private static ProcessBuilder isolated(Object... words) {
        ProcessBuilder command = new ProcessBuilder();
        Arrays.stream(words).map(String::valueOf).forEach(command.command()::add);
        command.environment().clear();
        command.environment()
                .putAll(Map.of(
                        "LC_ALL",
                        "C",
                        "HOME",
                        folder.toString(),
                        "CUPS_SERVERROOT",
                        folder.toString(),
                        "DBUS_SYSTEM_BUS_ADDRESS",
                        "unix:path=" + folder.resolve("no-bus")));
        return command;
    }
}
