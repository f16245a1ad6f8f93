package rollcast.cups;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.emulate.EmulatorServer;
import rollcast.emulator.Printed;
import rollcast.emulator.Receipt;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.testing.Barcodes;
import rollcast.testing.PrivateCups;
import rollcast.testing.Samples;
import rollcast.testing.Tools;
import rollcast.testing.Wait;

class ClassicQueueIT {
    static final Profile PROFILE = Profiles.builtIn().get("generic-80");
    static final Path PPD = Path.of("../ppd/generic-80.ppd");
    static final Path FILTER = Path.of("../ppd/rollcast-filter");
    static final Path RECEIPT = Samples.path("receipt-80.pdf");

    @TempDir
    Path folder;

    @Test
    void cupsdPrintsThroughThePpdAndTheFilter() throws Exception {
        if (Files.notExists(Path.of("/usr/lib/cups/backend/socket"))) {
            Tools.skip("CUPS's socket backend is not installed");
        }
        List<Receipt> tray = new CopyOnWriteArrayList<>();
        try (PrivateCups cups = new PrivateCups();
                EmulatorServer emulator = EmulatorServer.start(PROFILE, tray::add)) {
            cups.addQueue("till", "socket://127.0.0.1:" + emulator.port(), "-P", install());

            cups.run("lp", "-d", "till", "-n", 2, "-t", "--help", "-o", "drawer=after", RECEIPT);
            cups.awaitEmpty("till");
            Wait.patiently().until(() -> emulator.printer().drawerPulses() == 1);
            assertThat(tray).hasSize(2).allSatisfy(receipt -> {
                assertThat(receipt.ending()).isEqualTo(Receipt.Ending.CUT);
                assertThat(Barcodes.on(receipt.paper()))
                        .contains("TL520396698329", "https://example.org/r/695495266269?till=4&lang=en");
            });

            cups.run("lpadmin", "-p", "till", "-o", "cut=page", "-o", "drawer=before");
            cups.run("lp", "-d", "till", "-P", "2-", Files.writeString(folder.resolve("3.txt"), "One\fTwo\fThree\n"));
            cups.awaitEmpty("till");
            Wait.patiently().untilAsserted(() -> assertThat(tray).hasSize(4));
            assertThat(emulator.printer().drawerPulses()).isEqualTo(2);

            long received = emulator.printer().bytesReceived();
            cups.run("lp", "-d", "till", Files.writeString(folder.resolve("broken.pdf"), "%PDF-1.4\nbroken"));
            Wait.patiently()
                    .untilAsserted(() -> assertThat(cups.run("lpstat", "-l", "-o", "till"))
                            .contains("job-completed-with-errors", "The PDF is cut off before its end"));
            assertThat(emulator.printer().bytesReceived()).isEqualTo(received);
            assertThat(emulator.printer().faults()).isEmpty();
        }
    }

    @Test
    void aCheckoutsFilterReadsStandardInputAndRepeatsNothingThatCupsHasDone() throws Exception {
        String chosen = Files.readString(RECEIPT, ISO_8859_1).replaceFirst("\n", "\n%%PDFTOPDFNumCopies : 2\n");
        Path pdf = Files.writeString(folder.resolve("chosen.pdf"), chosen, ISO_8859_1);

        assertThat(filter(pdf, "3", "page-ranges=2")).containsExactly("PAGE: 1 1", "PAGE: 2 1");
        assertThat(Printed.decode(PROFILE, Files.readAllBytes(folder.resolve("out")))
                        .receipts())
                .hasSize(2);
    }

    @Test
    void aWrongOptionIsOneErrorLineAndNoOutput() throws Exception {
        assertThat(filter(RECEIPT, "1", "cut='x\nPPD: y'"))
                .containsExactly("ERROR: cut must be one of job, page, none, not \"x?PPD: y\"");
        assertThat(folder.resolve("out")).isEmptyFile();
    }

    private List<String> filter(Path input, String copies, String options) throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("link"), FILTER.toAbsolutePath());
        ProcessBuilder filter = new ProcessBuilder(link.toString(), "1", "ann", "Receipt", copies, options)
                .redirectInput(input.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile());
        filter.environment().keySet().retainAll(List.of("PATH", "JAVA_HOME"));
        filter.environment().put("PPD", PPD.toString());
        int exit = filter.start().waitFor();
        assertThat(exit).isEqualTo(Files.size(folder.resolve("out")) == 0 ? 1 : 0);
        return Files.readAllLines(folder.resolve("err"));
    }

    /** Lays the files out as the package does, where lp can read them, and gives a PPD that names that filter. */
    private Path install() throws IOException {
        Tools.require("java");
        Path filter = Files.createDirectories(folder.resolve("lib/cups/filter")).resolve("rollcast-filter");
        Files.copy(FILTER, filter);
        Files.copy(
                Path.of("target/rollcast.jar"),
                Files.createDirectories(folder.resolve("share/rollcast")).resolve("rollcast.jar"));
        try (Stream<Path> tree = Files.walk(folder)) {
            for (Path path : tree.toList()) {
                Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwxr-xr-x"));
            }
        }
        return Files.writeString(
                folder.resolve("till.ppd"), Files.readString(PPD).replace("rollcast-filter", filter.toString()));
    }
}
