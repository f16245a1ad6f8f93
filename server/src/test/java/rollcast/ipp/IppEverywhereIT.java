package rollcast.ipp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.JobState;
import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Types;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import rollcast.emulator.Event;
import rollcast.server.PrintServer;
import rollcast.testing.Bench;
import rollcast.testing.IppClient;
import rollcast.testing.Servers;
import rollcast.testing.Tools;
import rollcast.testing.Wait;

/** CUPS's conformance suite, as it is installed. It includes those of IPP/1.1 and 2.0. */
class IppEverywhereIT {
    static final List<String> SUITES = List.of("ipp-everywhere.test", "ipp-2.0.test", "ipp-1.1.test");
    static final Pattern DOCUMENT = Pattern.compile("(?m)^\\s*FILE ([\\w./-]+)$");
    static final Pattern TEST = Pattern.compile("(?m)^\\{");

    /** The others are for what is not offered: PostScript, duplex, fetching by URI, and raster at other resolutions. */
    static final int APPLICABLE = 42;

    @TempDir
    static Path folder;

    @AutoClose
    static PrintServer server;

    static long testCount;

    @BeforeAll
    static void start() throws IOException {
        Path installed = Path.of(Tools.require("ipptool")).toRealPath().resolveSibling("../share/cups/ipptool");
        // Debian leaves the suite's documents out, and ipptool stops at the first that is missing.
        Map<String, Path> standIns = Map.of(
                "pdf", standIn("pdf", "-sDEVICE=pdfwrite"),
                "ps", standIn("ps", "-sDEVICE=ps2write"),
                "jpg", standIn("jpg", "-sDEVICE=jpeg"),
                "pwg", standIn("pwg", "-sDEVICE=pwgraster"));
        for (String name : SUITES) {
            String suite = Files.readString(Files.copy(installed.resolve(name), folder.resolve(name)));
            testCount += TEST.matcher(suite).results().count();
            for (String document : DOCUMENT.matcher(suite)
                    .results()
                    .map(file -> file.group(1))
                    .distinct()
                    .toList()) {
                Files.createDirectories(folder.resolve(document).getParent());
                Files.createLink(folder.resolve(document), standIns.get(document.replaceFirst(".*\\.", "")));
            }
        }
        server = Servers.start(folder.resolve("state"));
    }

    @ParameterizedTest
    @Execution(CONCURRENT)
    @CsvSource({"generic-58, ipp", "generic-58, ipps", "generic-80, ipp", "generic-80, ipps"})
    void theSuitePasses(String profile, String scheme) throws Exception {
        try (Bench bench = new Bench("socket " + profile)) {
            bench.plugInto(server);

            List<String> report = runSuite(bench, bench.client.uri().toString().replaceFirst("ipp", scheme));

            String summary = String.join(
                    "\n",
                    report.stream().filter(line -> !line.endsWith("[SKIP]")).toList());
            assertThat(count(report, "FAIL")).as(summary).isZero();
            assertThat(count(report, "PASS")).as(summary).isGreaterThanOrEqualTo(APPLICABLE);
            assertThat(count(report, "PASS") + count(report, "SKIP"))
                    .as(summary)
                    .isEqualTo(testCount);
            // The suite waits only for its first job.
            Wait.patiently().until(() -> jobs(bench.client, "not-completed").isEmpty());
            assertThat(jobs(bench.client, "completed"))
                    .contains(JobState.completed)
                    .doesNotContain(JobState.aborted);
            assertThat(bench.printer.faults()).isEmpty();
        }
    }

    /** The Get-Jobs tests fail if the first job ends under them, so the paper is out until they are over. */
    private static List<String> runSuite(Bench bench, String uri) throws Exception {
        bench.printer.inject(Event.PAPER_OUT);
        bench.awaitReason("media-empty");
        ProcessBuilder command = new ProcessBuilder(
                Tools.require("ipptool"), "-tI", "-V", "2.0", "-T", "90", "-f", "stand-in.pdf", uri, SUITES.get(0));
        Process ipptool =
                command.directory(folder.toFile()).redirectErrorStream(true).start();
        List<String> report = new ArrayList<>();
        try (BufferedReader output = ipptool.inputReader(UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                report.add(line);
                if (line.contains("which-jobs=not-completed")) {
                    bench.printer.inject(Event.LOAD);
                }
            }
        } finally {
            ipptool.destroyForcibly();
        }
        return report;
    }

    private static long count(List<String> report, String verdict) {
        return report.stream()
                .filter(line -> line.endsWith("[" + verdict + "]"))
                .count();
    }

    private static List<JobState> jobs(IppClient client, String which) {
        var request =
                client.request(Operation.getJobs, Types.whichJobs.of(which), Types.requestedAttributes.of("job-state"));
        return client.send(request).getAttributeGroups().stream()
                .filter(group -> group.getTag().equals(Tag.jobAttributes))
                .map(job -> job.getValue(Types.jobState))
                .toList();
    }

    /** One small page, since what is tested is the protocol. */
    private static Path standIn(String extension, String device) {
        Path file = folder.resolve("stand-in." + extension);
        String page = "/Helvetica 14 selectfont 10 10 moveto (Stand-in) show showpage";
        Tools.run(Tools.require("gs"), "-q", device, "-r203", "-g384x100", "-o", file, "-c", page);
        return file;
    }
}
