package rollcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import rollcast.profile.Profiles;
import rollcast.testing.Tools;
import rollcast.transport.attached.Survey;
import rollcast.transport.usb.FakeBus;
import rollcast.transport.usb.UsbDevice;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DevicesCommandTest {
    private final FakeBus bus = new FakeBus();

    @TempDir
    Path root;

    @Test
    void aPrinterThatTheKernelHoldsIsListedBothWaysAndLeftAlone() throws IOException {
        FakeBus.Gadget printer = bus.plug("04b8:0202", "J7&1", FakeBus.TWO_WAY);
        String id = "MFG:EPSON;CMD:ESC/POS;MDL:TM-T20II;";
        String usb = "sys/devices/usb1/1-2/";
        write(usb, "idVendor=04b8", "idProduct=0202", "busnum=999", "devnum=1", "serial=J7&1");
        write(usb + "1-2:1.0/", "ieee1284_id=" + id);
        link("sys/class/usbmisc/lp0/device", usb + "1-2:1.0");
        write("dev/usb/", "lp0=", "hiddev0=");
        String profile = Profiles.builtIn().suggest("", id).orElseThrow().id();

        JsonNode devices = new ObjectMapper().readTree(run("--json")).get("devices");

        assertThat(devices.findValuesAsText("uri"))
                .containsExactly(
                        "usb://04b8:0202?profile=" + profile + "&serial=J7%261",
                        "file:" + root + "/dev/usb/lp0?profile=" + profile);
        assertThat(devices.findValuesAsText("name")).containsExactly("EPSON TM-T20II", "EPSON TM-T20II");
        assertThat(printer.kernelDriver).isTrue();
        assertThat(printer.handles).hasValue(0);
    }

    @Test
    void aSerialNumberIsSpelledAsTheLinkWillReadIt() throws IOException {
        bus.plug("1234:5678", "N?1", FakeBus.TWO_WAY);
        String usb = "sys/devices/usb1/1-2/";
        write(usb, "idVendor=1234", "idProduct=5678", "busnum=999", "devnum=1", "serial=N\u00ba1");
        write(usb + "1-2:1.0/", "ieee1284_id=");
        link("sys/class/usbmisc/lp0/device", usb + "1-2:1.0");
        write("dev/usb/", "lp0=");

        assertThat(run()).contains("usb://1234:5678?serial=N%3F1\n");
    }

    @Test
    void listsOnlySerialPortsThatAreThereAndOpensNone() throws IOException {
        String usb = "sys/devices/usb1/1-3/";
        write(usb, "idVendor=1a86", "idProduct=7523", "product=USB\u001bSerial");
        write(usb + "1-3:1.0/ttyUSB0/", "port_number=0");
        link("sys/class/tty/ttyUSB0/device", usb + "1-3:1.0/ttyUSB0");
        write("sys/class/tty/ttyS0/", "type=4", "device/id=");
        write("sys/class/tty/ttyS1/", "type=0", "device/id=");
        link("dev/serial/by-id/usb-1a86-port0", "dev/ttyUSB0");
        // Opening a pipe would block for good.
        for (String port : List.of("tty1", "ttyS0", "ttyS1", "ttyUSB0", "rfcomm0")) {
            Tools.run(Tools.require("mkfifo"), root.resolve("dev").resolve(port));
        }

        assertThat(run().replace(root.toString(), "").lines().filter(line -> line.contains("serial:")))
                .containsExactly(
                        "  serial:/dev/rfcomm0", "  serial:/dev/ttyS0", "  serial:/dev/serial/by-id/usb-1a86-port0");
        assertThat(run()).contains("USB Serial\n");
    }

    @Test
    void saysWhatIsInTheWay() {
        bus.plug("046d:c077", "", new UsbDevice.Interface(0, 0, 3, 2, 0, 0));
        assertThat(run()).startsWith("No USB printer or serial port is found.");
        bus.plug("1234:5678", "", FakeBus.TWO_WAY).forbidden = true;
        assertThat(run()).contains("usb://1234:5678\n", "The model is not known", "no permission");
    }

    private String run(String... arguments) {
        StringWriter out = new StringWriter();
        CommandLine command = new CommandLine(new DevicesCommand(profiles -> Survey.take(profiles, bus, root)));
        command.setDefaultValueProvider(option -> option.paramLabel().equals("DIR") ? root.toString() : null);
        assertThat(command.setOut(new PrintWriter(out)).execute(arguments)).isZero();
        return out.toString();
    }

    private void write(String folder, String... namesAndTexts) throws IOException {
        for (String pair : namesAndTexts) {
            String[] parts = pair.split("=", 2);
            Files.writeString(place(folder + parts[0]), parts[1] + "\n");
        }
    }

    private void link(String name, String target) throws IOException {
        Files.createSymbolicLink(place(name), root.resolve(target));
    }

    private Path place(String name) throws IOException {
        Path path = root.resolve(name);
        Files.createDirectories(path.getParent());
        return path;
    }
}
