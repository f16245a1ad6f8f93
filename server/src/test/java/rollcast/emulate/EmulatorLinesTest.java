package rollcast.emulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import rollcast.emulator.Event;
import rollcast.emulator.Fault;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.testing.PtyPrinter;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EmulatorLinesTest {
    private static final Profile PROFILE = Profiles.builtIn().get("generic-80");
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final byte[] ASK_PAPER = {0x10, 4, 4};

    @Test
    void anEmptyPrinterServesHostAfterHostAndStartsAgainOnItsPort() throws IOException {
        int port = 0;
        for (int start = 0; start < 2; start++) {
            try (EmulatorServer server =
                    EmulatorServer.start(PROFILE, new InetSocketAddress(LOOPBACK, port), receipt -> {})) {
                port = server.port();
                server.printer().inject(Event.PAPER_OUT);
                try (Socket first = new Socket(LOOPBACK, port)) {
                    assertThat(askPaper(first)).isEqualTo(0x7E);
                }
                try (Socket second = new Socket(LOOPBACK, port)) {
                    assertThat(askPaper(second)).isEqualTo(0x7E);
                    server.printer().inject(Event.HANG_UP);
                    assertThat(second.getInputStream().read()).isEqualTo(-1);
                }
            }
        }
    }

    @Test
    void aSerialLineOutlastsItsHostsAndCanBeOverrun() throws IOException {
        try (PtyPrinter pty = new PtyPrinter(PROFILE, 460_800, receipt -> {})) {
            pty.printer().inject(Event.PAPER_OUT);
            for (int host = 0; host < 2; host++) {
                try (RandomAccessFile tty = new RandomAccessFile(pty.path().toFile(), "rw")) {
                    tty.write(new byte[PROFILE.bufferBytes()]);
                    tty.write(ASK_PAPER);
                    assertThat(tty.read()).isEqualTo(0x7E);
                }
            }
            assertThat(pty.printer().faults()).extracting(Fault::kind).containsExactly(Fault.Kind.OVERRUN);
        }
    }

    private static int askPaper(Socket socket) throws IOException {
        socket.getOutputStream().write(ASK_PAPER);
        return socket.getInputStream().read();
    }
}
