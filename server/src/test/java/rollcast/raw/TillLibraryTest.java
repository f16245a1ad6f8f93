package rollcast.raw;

import static org.assertj.core.api.Assertions.assertThat;
import static rollcast.testing.Wait.patiently;

import com.github.anastaciocintra.escpos.EscPos;
import com.github.anastaciocintra.escpos.EscPosConst.Justification;
import com.github.anastaciocintra.escpos.Style;
import com.github.anastaciocintra.escpos.barcode.BarCode;
import com.github.anastaciocintra.escpos.barcode.QRCode;
import com.github.anastaciocintra.escpos.image.BitImageWrapper;
import com.github.anastaciocintra.escpos.image.BitonalThreshold;
import com.github.anastaciocintra.escpos.image.CoffeeImageImpl;
import com.github.anastaciocintra.escpos.image.EscPosImage;
import com.github.anastaciocintra.escpos.image.GraphicsImageWrapper;
import com.github.anastaciocintra.escpos.image.RasterBitImageWrapper;
import com.google.zxing.BarcodeFormat;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.QRCodeWriter;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import rollcast.picture.Bitmap;
import rollcast.printer.Printer;
import rollcast.server.PrintServer;
import rollcast.spool.Job;
import rollcast.testing.ApiClient;
import rollcast.testing.Bench;
import rollcast.testing.Ports;
import rollcast.testing.Reading;
import rollcast.testing.Servers;

/** The till is escpos-coffee, a library that knows nothing of Rollcast. */
class TillLibraryTest {
    @Test
    void itsTicketPrintsAndItsPreviewCanBeRead(@TempDir Path state, @TempDir Path folder) throws Exception {
        int port = Ports.free();
        try (PrintServer server = Servers.start(state);
                Bench bench = new Bench("socket generic-80")) {
            Printer printer = bench.plugInto(server, "raw-port=" + port, RawPortTest.PATIENT);
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
                    EscPos till = new EscPos(socket.getOutputStream())) {
                ringUp(till);
            }
            Job job = patiently()
                    .until(() -> server.spool().history(printer, 9), jobs -> !jobs.isEmpty())
                    .get(0);
            byte[] png = ApiClient.admin(server.port(), state)
                    .get("jobs/" + job.id() + "/preview")
                    .body();
            Reading reading = Reading.of(ink(ImageIO.read(new ByteArrayInputStream(png))), folder);

            assertThat(job.state()).isEqualTo(Job.State.COMPLETED);
            assertThat(bench.printer.faults()).isEmpty();
            assertThat(reading.words())
                    .extracting(Reading.Word::text)
                    .contains("Corner", "Bakery", "Sourdough", "4.50", "Total", "12.75", "Keep", "receipt", "Thank");
            assertThat(reading.codes())
                    .containsExactlyInAnyOrder("raster", "stripes", "graphics", "ORDER-42", "https://example.org/r/42");
        }
    }

    private static void ringUp(EscPos till) throws IOException, WriterException {
        Style title = new Style().setFontSize(Style.FontSize._2, Style.FontSize._2);
        till.initializePrinter()
                .writeLF(title.setJustification(Justification.Center), "Corner Bakery")
                .writeLF("Sourdough loaf      4.50")
                .writeLF(new Style().setBold(true), "Total              12.75")
                .writeLF(new Style().setFontName(Style.FontName.Font_B), "Keep this receipt")
                .writeLF(new Style().setUnderline(Style.Underline.OneDotThick), "Thank you")
                .writeLF(new Style().setColorMode(Style.ColorMode.WhiteOnBlack), " PAID ")
                .write(new RasterBitImageWrapper(), picture("raster"))
                .write(new BitImageWrapper().setJustification(Justification.Right), picture("stripes"))
                .write(new GraphicsImageWrapper(), picture("graphics"))
                .write(
                        new BarCode()
                                .setJustification(Justification.Center)
                                .setHRIPosition(BarCode.BarCodeHRIPosition.BelowBarCode),
                        "ORDER-42")
                .feed(1)
                .write(new QRCode().setSize(5).setJustification(Justification.Center), "https://example.org/r/42")
                .feed(6)
                .cut(EscPos.CutMode.FULL);
    }

    /** A picture of a code, so that a scanner can tell whether it arrived whole. */
    private static EscPosImage picture(String text) throws WriterException {
        BitMatrix code = new QRCodeWriter().encode(text, BarcodeFormat.QR_CODE, 144, 144);
        BufferedImage image = new BufferedImage(144, 144, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < 144 * 144; i++) {
            image.setRGB(i % 144, i / 144, code.get(i % 144, i / 144) ? 0 : 0xFFFFFF);
        }
        return new EscPosImage(new CoffeeImageImpl(image), new BitonalThreshold());
    }

    private static Bitmap ink(BufferedImage image) {
        Bitmap paper = new Bitmap(image.getWidth(), image.getHeight());
        for (int y = 0; y < paper.height(); y++) {
            for (int x = 0; x < paper.width(); x++) {
                if (image.getRGB(x, y) == 0xFF000000) {
                    paper.ink(x, y);
                }
            }
        }
        return paper;
    }
}
