package rollcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Types;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.emulator.Event;
import rollcast.emulator.VirtualPrinter;
import rollcast.printer.Printer;
import rollcast.server.PrintServer;
import rollcast.setting.Settings;
import rollcast.testing.IppClient;
import rollcast.testing.Samples;
import rollcast.testing.Servers;
import rollcast.testing.Wait;

@Tag("slow")
class CommandsTest {
    @TempDir
    Path state;

    PrintServer server;
    Typist ann;

    @BeforeEach
    void start() throws IOException {
        server = Servers.start(state, "till=virtual:");
        ann = new Typist(server.url(), state);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void helpListsTheCommandsOrExplainsOne() {
        assertThat(ann.run("help").ok()).contains("serve", "test-page");
        assertThat(ann.run("help", "print").ok()).contains("Usage: rollcast print");
        assertThat(ann.run("help", "prnit").failed(2)).contains("prnit");
    }

    @Test
    void aPrinterIsAddedChangedAndRemoved() throws IOException {
        assertThat(ann.run("add", "bar", "virtual:", "-o", "profile=generic-58").ok())
                .contains("test-page bar");
        assertThat(ann.run("add", "bar", "virtual:").failed(1)).contains("already");
        assertThat(ann.run("set", "bar", "darkness=999").failed(2)).contains("darkness");
        assertThat(ann.run("set", "bar", "darkness").failed(2)).contains("KEY=VALUE");
        ann.run("set", "bar", "darkness=70", "cut=page", "--name", "deck").ok();
        ann.run("set", "deck", "cut=").ok();

        assertThat(server.printers().named("deck").orElseThrow().settings().given())
                .isEqualTo(Map.of("profile", "generic-58", "darkness", "70"));
        assertThat(ann.run("set", "deck").ok()).containsPattern("darkness +70 +50");
        assertThat(ann.run("printers", "--json").json().findValuesAsText("name"))
                .containsExactly("till", "deck");
        assertThat(ann.run("status", "bar").failed(1)).contains("Choose from: till, deck");

        ann.run("pause", "deck").ok();
        ann.pipe("soup", "print", "-d", "deck", "-").ok();
        assertThat(ann.run("remove", "deck").failed(1)).contains("--force");
        ann.run("remove", "deck", "--force").ok();
        assertThat(server.printers().all()).extracting(Printer::name).containsExactly("till");
    }

    @Test
    void markupIsKnownByItsNameOrItsTypeAndItsWarningsAreShown(@TempDir Path folder) throws IOException {
        String note = "![cow](cow.png)";
        String file = Files.writeString(folder.resolve("note.MD"), note).toString();
        assertThat(ann.run("print", file, "--wait").err()).contains("Warning: A picture is left out");
        assertThat(ann.pipe("{colour:red; w:*}\na", "print", "--format", "text/x-receiptline", "--wait", "-")
                        .err())
                .contains("Line 1");
        assertThat(ann.run("convert", file, "--output", file + ".png").err()).contains("A picture is left out");

        IppClient ipp = IppClient.of(server.port(), "till");
        ipp.send(ipp.request(Operation.printJob, Types.documentName.of("note.md")), note.getBytes(UTF_8));
        ipp.send(ipp.request(Operation.printJob, Types.documentFormat.of("text/markdown")), note.getBytes(UTF_8));
        ipp.completed(4);
        assertThat(ann.run("jobs", "--json").json().findValues("warnings"))
                .hasSize(4)
                .allMatch(warnings -> warnings.size() == 1);
    }

    @Test
    void aJobsEndIsToldOnce() {
        ann.run("add", "mute", "file:" + state.resolve("mute.bin"), "-o", "profile=generic-58")
                .ok();

        assertThat(ann.pipe("Tea", "print", "--wait", "-").ok().strip()).isEqualTo("Job 1 for till has printed.");
        assertThat(ann.pipe("Tea", "print", "-p", "mute", "--wait", "-").ok().strip())
                .isEqualTo("Job 2 for mute was sent. This printer cannot confirm.");
    }

    @Test
    void aTokenCanBeLimitedToPrinting() {
        ann.run("token", "create", "front", "--scope", "print").ok();
        assertThat(ann.run("token", "list").ok()).containsPattern("front .* print");
        assertThat(ann.run("token", "--scope", "print").failed(2))
                .contains("token create NAME")
                .doesNotContain("rc_");
    }

    @Test
    void whatCannotGoIntoARequestIsBlamedOnTheWordsAndNotOnTheServer() {
        assertThat(ann.run("cancel", "a/b").failed(2)).contains("slash");
        assertThat(ann.pipe("Tea", "print", "--name", "x".repeat(9000), "-").failed(1))
                .contains("too long");
        assertThat(ann.pipe("Tea", "print", "--format", "text/plain\nA: b", "-").failed(2))
                .contains("--format must be");
    }

    @Test
    void aDocumentFarOverTheLimitIsToldSo(@TempDir Path other) throws IOException {
        try (PrintServer strict = Servers.start(other, Settings.fromQuery("max-document-mb=1"));
                InputStream endless = new FileInputStream("/dev/zero")) {
            assertThat(new Typist(strict.url(), other)
                            .pipe(endless, "print", "-")
                            .failed(1))
                    .contains("max-document-mb");
        }
    }

    @Test
    void outputThatDoesNotFitOnTheDiskIsAFailure() throws Exception {
        List<String> command = new ArrayList<>(List.of("sh", "-c", "ulimit -f 1; exec \"$@\"", "sh"));
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "ppd",
                "--state=" + state));
        Process ppd = new ProcessBuilder(command)
                .redirectOutput(state.resolve("till.ppd").toFile())
                .start();

        assertThat(new String(ppd.getErrorStream().readAllBytes(), UTF_8)).contains("disk may be full");
        assertThat(ppd.waitFor()).isEqualTo(1);
    }

    @Test
    void jobsAreSteeredAndRepeated() throws IOException {
        ann.run("pause").ok();
        assertThat(ann.run("status").failed(1)).contains("till: Paused");
        assertThat(ann.pipe("one", "print", "-n", "2", "-").ok()).contains("Job 1", "paused");
        ann.pipe("two", "print", "-").ok();
        assertThat(ann.run("hold", "1").ok()).contains("is held");
        assertThat(ann.run("cancel", "2").ok().strip()).endsWith("is canceled.");
        ann.run("resume").ok();
        ann.run("release", "1").ok();

        assertThat(ann.run("reprint", "1", "--wait").ok()).contains("Job 3 for till has printed");
        assertThat(ann.run("jobs", "till", "--json").json().findValuesAsText("state"))
                .containsExactlyInAnyOrder("completed", "completed", "canceled");
        Wait.patiently()
                .untilAsserted(() ->
                        assertThat(state.resolve("paper/till").toFile().list()).hasSize(4));
        assertThat(ann.run("cancel", "99").failed(1)).contains("99");
        assertThat(ann.run("drawer").ok()).contains("till");

        ann.run("pause").ok();
        String uuid = ann.pipe("# One", "print", "--format", "markdown", "--json", "-")
                .json()
                .get("uuid")
                .asText();
        ann.pipe("two", "print", "-").ok();
        assertThat(ann.run("cancel", uuid).ok()).contains("is canceled");
        assertThat(ann.run("cancel", "--all").ok()).contains("Canceled 1 job of till.");
        assertThat(ann.run("cancel").failed(2)).contains("--all");
        assertThat(ann.pipe("\033@Tea\n", "print", "-").failed(1)).contains("raw=allow");
        assertThat(ann.pipe("Tea", "print", "--format", "word", "-").failed(2)).contains("escpos");
    }

    @Test
    void waitingSaysWhyAndFailsUnlessTheJobPrints() {
        Printer till = server.printers().named("till").orElseThrow();
        ann.run("test-page", "--wait").ok();
        VirtualPrinter printer = server.devices().virtualPrinter(till).orElseThrow();
        printer.inject(Event.PAPER_OUT);

        CompletableFuture<Typist.Result> waiting =
                CompletableFuture.supplyAsync(() -> ann.pipe("soup", "print", "--wait", "-"));
        Wait.patiently().until(() -> ann.err.toString().contains("Out of paper"));
        Typist bob = new Typist(server.url(), state);
        assertThat(bob.run("status").failed(1)).contains("Out of paper");
        assertThat(bob.run("doctor").failed(1)).containsPattern("fault +printer till +Out of paper");
        bob.run("cancel", "2").ok();

        assertThat(waiting.join().failed(1)).contains("is canceled");
    }

    @Test
    void aLockedPdfOpensWithItsPassword(@TempDir Path folder) throws IOException {
        String secret = "sésame + 100%";
        Path file = folder.resolve("locked.pdf");
        try (PDDocument pdf = Loader.loadPDF(Samples.bytes("receipt-80.pdf"))) {
            pdf.protect(new StandardProtectionPolicy("owner", secret, new AccessPermission()));
            pdf.save(file.toFile());
        }
        assertThat(ann.run("print", file.toString(), "--wait").failed(1)).contains("password");
        assertThat(ann.run("print", file.toString(), "--wait", "-o", "document-password=" + secret)
                        .ok())
                .contains("has printed");
    }

    @Test
    void aJobsNameCannotSteerTheTerminal() throws IOException {
        String name = "a\033[2J\n" + (char) 0x9B + (char) 0x202E + "é&b";
        ann.run("pause").ok();
        ann.pipe("soup", "print", "--name", name, "-").ok();

        assertThat(ann.run("jobs").ok()).contains("a?[2J???é&b").hasLineCount(2);
        assertThat(ann.run("jobs", "--json").json().get(0).get("name").asText()).isEqualTo(name);
        assertThat(ann.run("status", name).failed(1)).doesNotContain("\033");
    }

    @Test
    void everyCommandHasAnExampleAndCompletes() {
        String script = ann.run("completion", "zsh").ok();
        Shell shell = new Shell(Map.of(), System.in, null, List.of(), server.url());
        assertThat(Main.commandLine(shell).getSubcommands().keySet())
                .filteredOn(name -> !name.matches("cups-filter|man-page|rehearse|service")) // Hidden, so not completed.
                .isNotEmpty()
                .allSatisfy(name -> {
                    assertThat(ann.run(name, "--help").ok()).containsPattern("(?s)Examples:.*rollcast " + name);
                    assertThat(script).contains("_picocli_rollcast_" + name.replace("-", ""));
                });
        assertThat(ann.run("print").failed(2)).contains("rollcast print --help");
    }
}
