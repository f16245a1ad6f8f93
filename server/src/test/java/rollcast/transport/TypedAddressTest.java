package rollcast.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.setting.SettingException;

class TypedAddressTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            192.168.1.50                    | socket://192.168.1.50
            ' 192. 168. 1. 50 : 9100 '      | socket://192.168.1.50:9100
            '\u00A0192.168.001.050\u200B'   | socket://192.168.1.50
            10.0.100.200                    | socket://10.0.100.200
            192,168,1,50                    | socket://192.168.1.50
            １９２。168。1。50：9100           | socket://192.168.1.50:9100
            till:9100                       | socket://till:9100
            till-01.fritz.box               | socket://till-01.fritz.box
            TCP://till:9101/                | socket://till:9101/
            http://192.168.1.50/index.html  | socket://192.168.1.50
            till?profile=qr23               | socket://till?profile=qr23
            fe80::1%eth0                    | socket://[fe80::1%eth0]
            [fd00::5]:9100                  | socket://[fd00::5]:9100
            /dev/usb/lp0                    | file:/dev/usb/lp0
            ' /dev/ttyUSB0 ?baud=9600'      | serial:/dev/ttyUSB0?baud=9600
            /dev/serial/by-id/usb-A_1-port0 | serial:/dev/serial/by-id/usb-A_1-port0
            com 3                           | serial:COM3
            \\\\.\\COM12                    | serial:COM12
            serial: COM3                    | serial:COM3
            file:/srv/my receipts/out . bin | file:/srv/my receipts/out . bin
            usb://04b8:0e15?serial=A1       | usb://04b8:0e15?serial=A1
            virtual                         | virtual:
            virtual:?profile=qr23           | virtual:?profile=qr23
            """)
    void readsWhatPeopleType(String typed, String uri) {
        assertThat(TypedAddress.parse(typed)).hasToString(uri);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "  ", "the one by the door", "/etc/passwd", "192.168.1.50 9100"})
    void saysWhatAnAddressLooksLike(String typed) {
        assertThatThrownBy(() -> TypedAddress.parse(typed))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("192.168.1.50, HOST:9100");
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0", "192.168.1.256", "192.168.1.5.0:9100", "192.168..50", "http://10.0.0/", "50"})
    void saysWhatIsWrongWithAnIpAddress(String typed) {
        assertThatThrownBy(() -> TypedAddress.parse(typed))
                .hasMessageContaining("four numbers from 0 to 255")
                .hasMessageNotContaining("socket");
    }
}
