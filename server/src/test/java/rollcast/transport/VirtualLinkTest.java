package rollcast.transport;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import rollcast.emulator.Event;
import rollcast.emulator.Receipt;
import rollcast.emulator.VirtualPrinter;
import rollcast.picture.Bitmap;
import rollcast.profile.Profiles;
import rollcast.testing.Wait;

/** This printer understands what it gets, so data travels as a picture and is read back from the paper. */
class VirtualLinkTest extends LinkContract {
    private final BlockingQueue<Receipt> tray = new LinkedBlockingQueue<>();
    private VirtualPrinter printer;

    @BeforeEach
    void switchOn() {
        printer = VirtualPrinter.start(Profiles.builtIn().get("generic-80"), tray::add);
    }

    @AfterEach
    void switchOff() {
        printer.close();
    }

    @Override
    protected Link open() {
        return new VirtualLink(printer, () -> {});
    }

    @Override
    protected byte[] job(byte[] data) {
        ByteArrayOutputStream job = new ByteArrayOutputStream();
        for (int start = 0; start < data.length; start += BAND_BYTES) {
            job.writeBytes(HexFormat.of().parseHex("1d76300048008000"));
            job.write(data, start, BAND_BYTES);
        }
        job.writeBytes(HexFormat.of().parseHex("1d564200"));
        return job.toByteArray();
    }

    @Override
    protected void hold() {
        printer.inject(Event.PAPER_OUT);
    }

    @Override
    protected byte[] awaitWriting() {
        Wait.patiently().until(() -> printer.bytesReceived() > 0);
        return new byte[0];
    }

    @Override
    protected byte[] take(int byteCount) throws InterruptedException {
        printer.inject(Event.LOAD);
        Bitmap paper = tray.take().paper().trimmed();
        ByteBuffer data = ByteBuffer.allocate(byteCount);
        for (int y = 0; y < paper.height(); y++) {
            data.put(paper.row(y));
        }
        return data.array();
    }

    @Override
    protected byte[] speak(Link link) throws IOException {
        link.write(HexFormat.of().parseHex("100401" + "1d7201"));
        return new byte[] {0x12, 0};
    }

    @Override
    protected void hangUp() {
        printer.inject(Event.HANG_UP);
    }

    @Override
    protected void comeBack() {
        switchOff();
        tray.clear();
        switchOn();
    }
}
