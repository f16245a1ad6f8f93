package rollcast.transport.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.setting.SettingException;
import rollcast.testing.Tools;
import rollcast.testing.Wait;
import rollcast.transport.DeviceUri;
import rollcast.transport.FlowControl;
import rollcast.transport.Link;
import rollcast.transport.PtyContract;
import rollcast.transport.Traits;
import rollcast.transport.Transport;

class SerialLinkTest extends PtyContract {
    private static final byte XON = 0x11;
    private static final byte XOFF = 0x13;

    @Override
    protected String modes() {
        return "";
    }

    @Override
    protected Link open() throws IOException {
        return transport("").open();
    }

    @ParameterizedTest
    @CsvSource({"none, false", "rts, true", "hard, true", "dtr, true", "DTRDSR, true", "xon, true", "soft, true"})
    void everyHandshakeWorksOnAPty(String flow, boolean holdsBack) throws Exception {
        Transport transport = transport("baud=9600+flow=" + flow);
        assertThat(transport.traits()).isEqualTo(new Traits(Traits.Medium.SERIAL, holdsBack, 960));
        try (Link link = transport.open()) {
            assertCarries(link);
        }
    }

    @ParameterizedTest
    @CsvSource({"none, -crtscts, -ixon", "rts, crtscts, -ixon", "xon, -crtscts, -ixon"})
    void setsTheLineUp(String flow, String pins, String xon) throws Exception {
        transport("baud=38400&flow=" + flow).open().close();
        assertThat(Tools.run(Tools.require("stty"), "-a", "-F", pty.path()).split("[\\s;]+", -1))
                .contains("38400", "cs8", "-parenb", "-cstopb", "-echo", "-opost", "-ixoff", pins, xon);
    }

    @Test
    void xoffHoldsTheWriterUntilXonOrClosing() throws Exception {
        Link link = transport("flow=xon").open();
        Future<?> writer = heldByXoff(link);
        pty.say(XON, (byte) 0x12);
        assertThat(link.read(new byte[8])).isOne();
        assertThat(take(256)).isEqualTo(pattern(256));
        writer.get();
        Future<?> stuck = heldByXoff(link);
        link.close();
        assertThatThrownBy(stuck::get).hasCauseInstanceOf(IOException.class);
    }

    @Test
    void aRealTimeCommandPassesXoff() throws Exception {
        try (Link link = transport("flow=xon").open()) {
            pty.say(XOFF, (byte) 0x12);
            assertThat(link.read(new byte[8])).isOne();
            assertThat(link.isReady()).isFalse();

            link.writeRealTime(pattern(3));

            assertThat(take(3)).isEqualTo(pattern(3));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"serial:/dev/rfcomm0", "serial:/dev/ttyACM9?baud=9600"})
    void aLineWithNoBaudRateIsNotPacedByOne(String uri) {
        assertThat(SerialTransport.of(DeviceUri.parse(uri)).traits().bytesPerSecond())
                .isZero();
    }

    @Test
    void aPolledBusyLineLetsALittleThroughAtATime() throws Exception {
        AtomicInteger turns = new AtomicInteger(2);
        SerialTransport transport = (SerialTransport) transport("flow=dtr");
        Link link =
                new SerialLink(transport.openPort(), pty.path(), () -> turns.getAndDecrement() > 0, FlowControl.DTR);
        Future<?> writer = writing(link, pattern(256));
        Wait.patiently().until(() -> turns.get() < -2);
        assertThat(take(2 * SerialLink.POLLED_BYTES)).isEqualTo(pattern(2 * SerialLink.POLLED_BYTES));
        assertThat(pty.socat().getInputStream().available()).isZero();
        link.close();
        assertThatThrownBy(writer::get).hasCauseInstanceOf(IOException.class);
    }

    @Test
    void drainFailsAfterAHangUp() throws Exception {
        try (Link link = open()) {
            hangUp();
            assertThatThrownBy(link::drain).hasMessageEndingWith("was lost");
        }
    }

    @Test
    void saysWhyAPortDoesNotOpen() throws Exception {
        try (Link first = open()) {
            assertThatThrownBy(this::open).hasMessage(pty.path() + " is in use by another printer in Rollcast");
            assertCarries(first);
        }
        Process other = new ProcessBuilder(Tools.require("flock"), pty.path().toString(), "cat").start();
        try (var input = other.getOutputStream()) {
            // The echo shows that the lock is taken.
            input.write(1);
            input.flush();
            assertThat(other.getInputStream().read()).isOne();
            assertThatThrownBy(this::open).hasMessage(pty.path() + " is in use by another program");
        }
        Files.delete(pty.path());
        assertThatThrownBy(this::open).hasMessageStartingWith("There is no " + pty.path());
        Files.writeString(pty.path(), "");
        assertThatThrownBy(this::open).hasMessageContaining("is not a serial port");
    }

    @ParameterizedTest
    @ValueSource(strings = {"serial:", "serial:ttyS0", "serial://x/y", "serial:/x?baud=0", "serial:/x?flow=fast"})
    void refusesABadUri(String uri) {
        assertThatThrownBy(() -> SerialTransport.of(DeviceUri.parse(uri))).isInstanceOf(SettingException.class);
    }

    private Future<?> heldByXoff(Link link) throws Exception {
        // Once the byte after it is heard, the XOFF has taken effect.
        pty.say(XOFF, (byte) 0x12);
        assertThat(link.read(new byte[8])).isOne();
        Future<?> writer = writing(link, pattern(256));
        pty.say((byte) 0x12);
        assertThat(link.read(new byte[8])).isOne();
        assertThat(writer.isDone()).isFalse();
        return writer;
    }

    private Transport transport(String query) {
        return SerialTransport.of(DeviceUri.parse("serial:" + pty.path() + "?" + query));
    }
}
