package rollcast.transport.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import rollcast.setting.SettingException;
import rollcast.testing.Tools;
import rollcast.transport.DeviceUri;
import rollcast.transport.Link;
import rollcast.transport.PtyContract;
import rollcast.transport.Transport;

/** A raw pseudo-terminal stands in for /dev/usb/lp0. */
class DeviceLinkTest extends PtyContract {
    @Override
    protected String modes() {
        return ",rawer";
    }

    @Override
    protected Link open() throws IOException {
        return new FileTransport(pty.path(), folder.resolve("dev")).open();
    }

    @Test
    void emptyReadsAreNotTheEnd() throws Exception {
        // With these modes a read gives nothing at once, as it does on an idle printer.
        Tools.run(Tools.require("stty"), "-F", pty.path(), "min", "0", "time", "0");
        try (Link link = open()) {
            Future<Integer> reader = reading(link);
            assertCarries(link);
            pty.say((byte) 0x12);
            assertThat(reader.get()).isOne();
        }
    }

    @Test
    void aTerminalIsRefusedEvenBehindASymlink() {
        Transport transport = FileTransport.of(DeviceUri.parse("file:" + pty.path()));
        assertThatThrownBy(transport::open).hasMessageContaining("write serial:" + pty.path());
        assertThatThrownBy(() ->
                        FileTransport.of(DeviceUri.parse("file:" + pty.path().toRealPath())))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("write serial:");
    }
}
