package rollcast.find;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import rollcast.message.Message;
import rollcast.transport.DeviceUri;
import rollcast.transport.attached.Attached;
import rollcast.transport.attached.Survey;

class KnownPrinterTest {
    private static final List<KnownPrinter> KNOWN = List.of(
            new KnownPrinter("till", DeviceUri.parse("socket://10.0.0.50?darkness=60"), "A"),
            new KnownPrinter("bar", DeviceUri.parse("socket://10.0.0.60"), ""),
            new KnownPrinter("door", DeviceUri.parse("usb://04b8:0202?serial=7"), ""));

    @Test
    void aPrinterIsKnownByItsAddress() {
        assertThat(marks(
                        device("socket://10.0.0.50:9100", ""),
                        device("socket://10.0.0.60:9100", "B"),
                        device("usb://04b8:0202?profile=epson-tm-t20&serial=7", ""),
                        device("usb://04b8:0202?serial=8", "")))
                .containsExactly("till", "bar", "door", "");
    }

    @Test
    void theHardwareAddressCountsForMore() {
        assertThat(marks(device("socket://10.0.0.50:9100", "C"), device("socket://10.0.0.77:9100", "A")))
                .containsExactly("", "till");
    }

    @Test
    void aRepeatersHardwareAddressDoesNotHideANewPrinter() {
        assertThat(marks(device("socket://10.0.0.50:9100", "A"), device("socket://10.0.0.51:9100", "A")))
                .containsExactly("till", "");
    }

    private static List<String> marks(Attached... devices) {
        return KnownPrinter.mark(new Survey(List.of(devices), List.of()), KNOWN).devices().stream()
                .map(Attached::setUpAs)
                .toList();
    }

    private static Attached device(String uri, String hardware) {
        return new Attached("network", uri, "", "", "", "", Message.NONE, hardware, "");
    }
}
