package rollcast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import rollcast.document.DocumentException;
import rollcast.emulator.Printed;
import rollcast.emulator.Receipt;
import rollcast.profile.Profiles;
import rollcast.setting.SettingException;
import rollcast.store.StateFolder;
import rollcast.testing.Tools;

class ConvertCommandTest {
    private static final Path RECEIPT = Path.of("../filters/src/test/samples/receipt-58.pdf");

    @TempDir
    Path folder;

    @Test
    void writesBytesThatPrintEachCopy() throws Exception {
        Path output = folder.resolve("job.bin");
        convert(RECEIPT, output, "--profile", "kmp22", "-o", "copies=2");
        byte[] bytes = Files.readAllBytes(output);
        Printed printed = Printed.decode(Profiles.builtIn().get("kmp22"), bytes);
        assertThat(bytes).startsWith(0x1B, 0x40);
        assertThat(printed.faults()).isEmpty();
        assertThat(printed.receipts())
                .extracting(Receipt::ending)
                .containsExactly(Receipt.Ending.CUT, Receipt.Ending.CUT);
        assertThat(folder.toFile().list()).containsExactly("job.bin");
    }

    @Test
    void aPictureShowsEachCut() throws Exception {
        Path output = folder.resolve("paper.PNG");
        convert(RECEIPT, output, "--profile", "kmp22", "-o", "copies=2");
        BufferedImage image = ImageIO.read(output.toFile());
        int half = image.getHeight() / 2;
        assertThat(image.getWidth()).isEqualTo(384);
        assertThat(IntStream.range(0, image.getHeight()).filter(y -> image.getRGB(0, y) == 0xFFFF8080))
                .containsExactly(half - 2, half - 1, 2 * half - 2, 2 * half - 1);
    }

    @Test
    void explainsEachStageAndEachWayWithoutChangingThePaper() throws Exception {
        Path table = RECEIPT.resolveSibling("looks/05-wide-table.pdf");
        Path why = folder.resolve("why");
        convert(table, folder.resolve("plain.bin"), "--profile", "generic-58");
        convert(table, folder.resolve("explained.bin"), "--profile", "generic-58", "--explain", why.toString());

        assertThat(folder.resolve("explained.bin")).hasSameBinaryContentAs(folder.resolve("plain.bin"));
        assertThat(why.toFile().list())
                .contains(
                        "page-1-1-page.png",
                        "page-1-2-parts.png",
                        "page-1-3-strips.png",
                        "page-1-4-paper.png",
                        "page-1-try-1.png");
        assertThat(Files.readString(why.resolve("page-1.txt")))
                .containsPattern("records: costs \\d+, and is the best")
                .containsPattern("sideways: costs \\d+")
                .contains("closed up: does not fit");
    }

    @Test
    void showsATillsBytes() throws Exception {
        Path ticket = Files.writeString(folder.resolve("ticket.bin"), "\033a\002\035B\001 \n");
        Path output = folder.resolve("paper.png");
        convert(ticket, output, "--profile", "kmp22", "--format", "application/vnd.epson-escpos");
        BufferedImage image = ImageIO.read(output.toFile());
        assertThat(Arrays.stream(image.getRGB(372, 0, 12, image.getHeight(), null, 0, 12)))
                .filteredOn(colour -> colour == 0xFF000000)
                .hasSize(12 * 24);
    }

    @Test
    void findsAProfileInTheStateFolder() throws Exception {
        Path profiles = Files.createDirectory(folder.resolve("profiles"));
        Files.writeString(profiles.resolve("till.profile"), "[till]\nlike = generic-58\ndots = 416");
        Path output = folder.resolve("paper.png");
        convert(RECEIPT, output, "--state", folder.toString(), "--profile", "till");
        assertThat(ImageIO.read(output.toFile()).getWidth()).isEqualTo(416);
    }

    @Test
    void aFailureLeavesTheOldOutput() throws Exception {
        Path broken = Files.writeString(folder.resolve("broken.pdf"), "%PDF-1.7");
        Path output = Files.writeString(folder.resolve("job.bin"), "old");
        assertThatThrownBy(() -> convert(broken, output)).isInstanceOf(DocumentException.class);
        assertThatThrownBy(() -> convert(RECEIPT, output, "-o", "cut=twice")).isInstanceOf(SettingException.class);
        assertThatThrownBy(() -> convert(RECEIPT, folder.resolve("no/job.bin"))).hasMessageEndingWith("does not exist");
        assertThat(output).hasContent("old");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("broken.pdf", "job.bin");
    }

    @Test
    void neverWritesOverTheDocument() throws Exception {
        Path document = Files.copy(RECEIPT, folder.resolve("receipt.pdf"));
        assertThatThrownBy(() -> convert(document, document)).isInstanceOf(SettingException.class);
        assertThat(document).hasSameBinaryContentAs(RECEIPT);
    }

    @Test
    void readsAPipeAndKeepsTheOutputPrivate() throws Exception {
        Path pipe = folder.resolve("pipe");
        Tools.run("mkfifo", pipe);
        Path output = Files.writeString(folder.resolve("piped.bin"), "old");
        StateFolder.restrict(output);
        Process writer = new ProcessBuilder("cp", RECEIPT.toString(), pipe.toString()).start();
        try {
            convert(pipe, output);
        } finally {
            writer.destroy();
        }
        convert(RECEIPT, folder.resolve("job.bin"));

        assertThat(output).hasSameBinaryContentAs(folder.resolve("job.bin"));
        assertThat(Files.getPosixFilePermissions(output)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    private static void convert(Path document, Path output, String... options) throws Exception {
        String[] arguments = Stream.concat(
                        Stream.of(document.toString(), "--output", output.toString()), Stream.of(options))
                .toArray(String[]::new);
        CommandLine.populateCommand(new ConvertCommand(), arguments).call();
    }
}
