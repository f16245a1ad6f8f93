package rollcast.transport.usb;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import rollcast.profile.Profiles;
import rollcast.status.Condition;
import rollcast.testing.Wait;
import rollcast.transport.DeviceUri;
import rollcast.transport.Link;
import rollcast.transport.attached.Attached;
import rollcast.transport.attached.Survey;
import rollcast.windows.WindowsError;

class UsbPrintLinkTest extends UsbContract {
    private final FakeUsbPrint driver = new FakeUsbPrint();
    private final FakeBus libusb = new FakeBus();
    private final UsbBus bus = new UsbPrintBus(driver, libusb);
    private FakeUsbPrint.Printer printer = driver.plug("vid_04b8&pid_0e15#j7kf01", 2);

    @Override
    protected Link open() throws IOException {
        return open("usb://04b8:0e15?serial=J7KF01");
    }

    @Override
    FakeEndpoints endpoints() {
        return printer;
    }

    @Override
    protected void hangUp() {
        driver.unplug(printer);
    }

    @Override
    protected void comeBack() {
        printer = driver.plug("vid_04b8&pid_0e15#j7kf01", 3);
    }

    @Test
    void aWriteThatOutlastsItsTimeoutIsNotRepeated() throws Exception {
        try (Link link = open()) {
            byte[] data = pattern(BAND_BYTES);
            Future<?> writer = writing(link, data);
            Wait.patiently().until(() -> printer.heldWrites.get() > 2);

            assertThat(take(data.length)).isEqualTo(data);
            writer.get();
            assertThat(printer.received).isEmpty();
        }
    }

    @Test
    void closingEndsEveryCallAndFreesThePrinterForTheTill() throws Exception {
        try (Link link = open()) {
            var unused = reading(link);
            Wait.patiently().until(() -> printer.calls.get() > 0);
            assertThatThrownBy(this::open).hasMessage("The USB printer 04b8:0e15 is in use by another program");
        }
        assertThat(printer.calls).hasValue(0);
        open().close();
    }

    @Test
    void aPrinterThatCannotBeReadStillPrintsAndTellsOfItsPaper() throws Exception {
        printer.readError = WindowsError.INVALID_FUNCTION;
        try (Link link = open()) {
            Future<Integer> reader = reading(link);
            assertCarries(link);
            assertThat(link.sense()).isEmpty();
            printer.portStatus = 0x30;
            assertThat(link.sense()).containsExactly(Condition.PAPER_OUT);
            assertThat(reader.isDone()).isFalse();
        }
    }

    @Test
    void noticesAQueueThatIsInstalledWhileTheLinkIsOpen() throws Exception {
        try (Link link = open()) {
            assertThat(link.isShared()).isFalse();
            printer.hasQueue = true;
            Wait.patiently().until(() -> link.sense().isEmpty() && link.isShared());
        }
    }

    @Test
    void listsAsOnLinuxAndTellsTwinsApart() throws Exception {
        printer.id = "\0\032MFG:EPSON;MDL:TM-T20III;".getBytes(US_ASCII);
        driver.plug("vid_0416&pid_5011#5&2a3b&0&1", 1);
        printer = driver.plug("vid_0416&pid_5011#5&2a3b&0&4", 4);
        libusb.plug("04b8:0e15", "J7KF01", FakeBus.TWO_WAY);

        var listed = Survey.take(Profiles.builtIn(), bus, Path.of("/nowhere")).devices();

        assertThat(listed)
                .extracting(Attached::usbId, Attached::ieee1284Id)
                .containsExactly(
                        tuple("04b8:0e15", "MFG:EPSON;MDL:TM-T20III;"), tuple("0416:5011", ""), tuple("0416:5011", ""));
        assertThat(listed.get(0).uri()).contains("serial=J7KF01");
        assertThat(listed.get(2).uri()).matches(".*usb-socket=\\d+-4.*");
        try (Link link = open(listed.get(2).uri())) {
            assertCarries(link);
        }
    }

    private Link open(String uri) throws IOException {
        return UsbTransport.of(DeviceUri.parse(uri), bus).open();
    }
}
