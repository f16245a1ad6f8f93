package rollcast.transport.usb;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.usb4java.LibUsb;
import rollcast.message.Message;
import rollcast.profile.Profiles;
import rollcast.setting.SettingException;
import rollcast.status.Condition;
import rollcast.transport.DeviceUri;
import rollcast.transport.Link;
import rollcast.transport.attached.Attached;
import rollcast.transport.attached.Survey;

class UsbLinkTest extends UsbContract {
    private final FakeBus bus = new FakeBus();
    private FakeBus.Gadget printer = bus.plug("04b8:0e15", "A", FakeBus.TWO_WAY);

    @Override
    protected Link open() throws IOException {
        return open("usb:");
    }

    @Override
    FakeEndpoints endpoints() {
        return printer;
    }

    @Override
    protected void hangUp() {
        bus.unplug(printer);
    }

    @Override
    protected void comeBack() {
        printer = bus.plug("04b8:0e15", "A", FakeBus.TWO_WAY);
    }

    /** A server that is killed leaves the driver detached, and the kernel does not bind it again by itself. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void givesThePrinterBackToTheKernelDriver(boolean held) throws Exception {
        printer.kernelDriver = held;
        try (Link link = open()) {
            assertThatThrownBy(this::open).hasMessage("The USB printer 04b8:0e15 is in use by another program");
            assertCarries(link);
        }
        assertThat(printer.kernelDriver).isTrue();
        assertThat(printer.handles).hasValue(0);
    }

    @Test
    void aSerialNumberTellsTwoApart() throws Exception {
        printer.forbidden = true;
        printer = bus.plug("04b8:0e15", "B 2", FakeBus.TWO_WAY);
        assertThatThrownBy(this::open).hasMessageStartingWith("More than one USB printer");
        assertThatThrownBy(() -> open("usb:?serial=A")).hasMessageContaining("no permission");
        assertThatThrownBy(() -> open("usb://0416:5011")).hasMessageStartingWith("There is no USB printer 0416:5011");
        try (Link link = open("usb://04B8:0E15?serial=B%202")) {
            assertCarries(link);
        }
    }

    @Test
    void aSocketTellsTwinsApart() throws Exception {
        printer = bus.plug("04b8:0e15", "A", FakeBus.TWO_WAY);

        assertThatThrownBy(() -> open("usb://04b8:0e15?serial=A")).hasMessageStartingWith("More than one");
        assertThatThrownBy(() -> open("usb:?usb-socket=999-4")).hasMessageContaining("in socket 999-4");
        assertThat(Survey.take(Profiles.builtIn(), bus, Path.of("/nowhere")).devices())
                .extracting(Attached::uri)
                .containsExactly(
                        "usb://04b8:0e15?profile=epson-tm-t20&serial=A&usb-socket=999-1.1",
                        "usb://04b8:0e15?profile=epson-tm-t20&serial=A&usb-socket=999-1.2");
        try (Link link = open("usb://04b8:0e15?serial=A&usb-socket=999-1.2")) {
            assertCarries(link);
        }
    }

    @Test
    void thePortStatusCountsOnceItHasSaidThatAllIsWell() throws Exception {
        try (Link link = open()) {
            printer.portStatus = 0x20;
            assertThat(link.sense()).as("a clone's constant").isEmpty();
            printer.portStatus = 0x18;
            assertThat(link.sense()).isEmpty();
            printer.portStatus = 0x30;
            assertThat(link.sense()).containsExactly(Condition.PAPER_OUT);
        }
    }

    @Test
    void aPortStatusRequestThatFailsEndsNoStop() throws Exception {
        try (Link link = open()) {
            assertThat(link.sense()).isEmpty();
            printer.portStatus = 0x30;
            assertThat(link.sense()).containsExactly(Condition.PAPER_OUT);
            printer.portStatus = LibUsb.ERROR_TIMEOUT;
            assertThat(link.sense()).containsExactly(Condition.PAPER_OUT);
            printer.portStatus = 0x18;
            assertThat(link.sense()).isEmpty();
        }
    }

    @Test
    void prefersTheTwoWayPrinterInterface() throws Exception {
        hangUp();
        printer = bus.plug(
                "1fc9:2016",
                "",
                new UsbDevice.Interface(0, 0, 0xFF, 0, 1, 0x81),
                new UsbDevice.Interface(1, 0, 7, 1, 2, 0),
                new UsbDevice.Interface(1, 1, 7, 4, 2, 0x82),
                new UsbDevice.Interface(1, 2, 7, 2, 2, 0x82));
        try (Link link = open()) {
            assertCarries(link);
            assertThat(printer.alternate).isEqualTo(2);
        }
    }

    @Test
    void aVendorClassMustBeNamedAndADiskIsNeverWrittenTo() throws Exception {
        hangUp();
        bus.plug("0781:5567", "", new UsbDevice.Interface(0, 0, 8, 0x50, 2, 0x81));
        printer = bus.plug("1234:5678", "", new UsbDevice.Interface(0, 0, 0xFF, 0, 1, 0x81));
        assertThatThrownBy(this::open).hasMessageStartingWith("There is no USB printer;");
        assertThatThrownBy(() -> open("usb://0781:5567")).hasMessageEndingWith("is not a printer");
        try (Link link = open("usb://1234:5678")) {
            assertCarries(link);
        }
    }

    @ParameterizedTest
    @CsvSource({"0416:5011, 1, 0", "0416:5011, 1, 0x81", "0519:000b, 2, 0x81"})
    void aWriteOnlyPrinterIsNotReadButIsMissedWhenUnplugged(String id, int protocol, int in) throws Exception {
        hangUp();
        printer = bus.plug(id, "", new UsbDevice.Interface(0, 0, 7, protocol, 1, in));
        try (Link link = open()) {
            Future<Integer> reader = reading(link);
            assertCarries(link);
            link.drain();
            assertThat(reader.isDone()).isFalse();
            hangUp();
            assertThat(reader.get()).isEqualTo(-1);
            assertThatThrownBy(link::drain).hasMessageEndingWith("was lost");
            assertThat(printer.reads).hasValue(0);
        }
    }

    @Test
    void aStallIsClearedButNotForever() throws Exception {
        try (Link link = open()) {
            printer.stalls.set(2);
            link.write(new byte[0]);
            assertCarries(link);
            printer.stalls.set(Integer.MAX_VALUE);
            assertThatThrownBy(() -> link.write(new byte[1])).hasMessageEndingWith("was lost");
        }
    }

    @ParameterizedTest
    @CsvSource({"0008, MDL:X;", "0800, MDL:X;", "0000, MDL:X;??", "ffff, MDL:X;??"})
    void readsTheIeee1284IdWhateverItsLengthSays(String length, String id) throws IOException {
        printer.kernelDriver = false;
        printer.idReply = HexFormat.of().parseHex(length + HexFormat.of().formatHex("MDL:X;??".getBytes(US_ASCII)));
        assertThat(UsbPrinter.on(bus)).containsExactly(new UsbPrinter(printer.device, "A", id, Message.NONE));
        assertThat(printer.claimed).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"usb://EPSON/TM-T20", "usb://04b8", "usb:04b8:0e15", "usb://04b8:0e1g"})
    void refusesABadUri(String uri) {
        assertThatThrownBy(() -> open(uri)).isInstanceOf(SettingException.class);
    }

    private Link open(String uri) throws IOException {
        return UsbTransport.of(DeviceUri.parse(uri), bus).open();
    }
}
