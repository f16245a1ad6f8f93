package rollcast.transport.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import rollcast.setting.SettingException;
import rollcast.transport.DeviceUri;
import rollcast.transport.JobLink;
import rollcast.transport.Link;
import rollcast.transport.LinkContract;
import rollcast.transport.Transport;
import rollcast.transport.TypedAddress;

/** The spooler here is of the most awkward kind: it prints directly, so a full printer holds the writer. */
class QueueLinkTest extends LinkContract {
    private static final String OWN_ID = "0b5c7a52-9f0e-4c57-8a4e-3d1f6f1f7a10";

    private final DirectSpooler spooler = new DirectSpooler();
    private final LoopGuard loops = new LoopGuard(port -> port == 8631 || port == 9100, OWN_ID::equals);

    @Override
    protected JobLink open() throws IOException {
        return (JobLink) transport("queue:till").open();
    }

    @Override
    protected byte[] take(int byteCount) throws InterruptedException {
        byte[] bytes = new byte[byteCount];
        for (int i = 0; i < byteCount; i++) {
            bytes[i] = spooler.printer.take();
        }
        return bytes;
    }

    @Override
    protected byte[] speak(Link link) {
        throw new UnsupportedOperationException("Nothing comes back through a queue");
    }

    @Test
    @Override
    protected void carriesWhatThePrinterSaysEvenAByteAtATime() throws Exception {
        Future<Integer> reader;
        try (JobLink link = open()) {
            reader = reading(link);
            assertCarries(link);
            link.endJob();
        }
        assertThat(reader.get()).as("the end, with no byte before it").isEqualTo(-1);
    }

    @Override
    protected void hangUp() {
        spooler.isDown = true;
    }

    @Override
    protected void comeBack() {
        spooler.printer.clear();
        spooler.isDown = false;
    }

    @Test
    void eachJobIsOneOfTheSpoolersAndAnUnfinishedOneIsNone() throws Exception {
        try (JobLink link = open()) {
            link.write(new byte[] {1});
            link.writeRealTime(new byte[] {2});
            link.endJob();
            link.endJob();
            link.writeRealTime(new byte[] {3});
            link.write(new byte[] {4});
        }
        assertThat(spooler.submitted).containsExactly(new byte[] {1, 2}, new byte[] {3});
    }

    @Test
    void saysWhyAQueueCannotBeUsed() throws Exception {
        assertThatThrownBy(transport("queue:Bar")::open).hasMessageStartingWith("No queue named Bar is installed");
        try (Link link = open()) {
            spooler.queue = new Spooler.Queue("Till", "", "USB001", true);
            assertThatThrownBy(() -> link.write(new byte[1])).hasMessageContaining("is paused or offline");
        }
        spooler.isDown = true;
        assertThatThrownBy(this::open).hasMessageContaining("print system of the print server does not answer");
    }

    @ParameterizedTest
    @ValueSource(strings = {"EPSON TM-T20 (Copy 1)", "Küche 100%", "a+b&c?d=e", "$(x); `y` \"z\"", "\\\\PC\\Till"})
    void aNameSurvivesItsAddress(String name) throws Exception {
        spooler.queue = new Spooler.Queue(name, "", "USB001", false);
        try (Link link = transport("queue:" + QueueTransport.address(name)).open()) {
            assertCarries(link);
        }
    }

    @Test
    void aNameMayBeTypedAsItIs() {
        DeviceUri typed = TypedAddress.parse("queue:Küche (100%)");

        assertThat(QueueTransport.name(typed.address())).isEqualTo("Küche (100%)");
        assertThat(typed.isSameDevice(DeviceUri.parse("queue:" + QueueTransport.address("küche (100%)"))))
                .isTrue();
        assertThatThrownBy(() -> transport("queue:")).isInstanceOf(SettingException.class);
        assertThatThrownBy(() -> transport("queue:a%0Ab")).isInstanceOf(SettingException.class);
    }

    @ParameterizedTest
    @CsvSource({
        "ipp://localhost:8631/ipp/print/till, true",
        "HTTP://127.0.0.1:8631/ipp/print, true",
        "ipps://[::1]:8631/ipp/print, true",
        "socket://127.0.0.1, true",
        "dnssd://Till._ipp._tcp.local/?uuid=" + OWN_ID + ", true",
        "ipp://localhost/printers/other, false",
        "socket://192.0.2.7:9100, false",
        "USB001, false"
    })
    void anAddressShowsALoop(String target, boolean leadsBack) {
        assertThat(loops.leadsBack(new Spooler.Queue("Till", "", target, false)))
                .isEqualTo(leadsBack);
    }

    @Test
    void aJobThatComesBackShowsALoopUntilTheQueueLeadsElsewhere() throws Exception {
        try (Link link = open()) {
            assertCarries(link);
        }
        assertThat(loops.noteArrival("Rollcast manual.pdf")).isEmpty();
        open().close();

        assertThat(loops.noteArrival("7 - " + spooler.title)).contains("Till");
        assertThatThrownBy(this::open).hasMessageContaining("prints to Rollcast itself");

        spooler.queue = new Spooler.Queue("Till", "", "USB001", false);
        open().close();
    }

    private Transport transport(String uri) {
        return QueueTransport.of(DeviceUri.parse(uri), spooler, loops);
    }

    private static final class DirectSpooler implements Spooler {
        final BlockingQueue<Byte> printer = new LinkedBlockingQueue<>(5003);
        final List<byte[]> submitted = new CopyOnWriteArrayList<>();
        volatile Queue queue = new Queue("Till", "", "WSD-1", false);
        volatile String title = "";
        volatile boolean isDown;

        @Override
        public List<Queue> queues() throws IOException {
            requireUp();
            return List.of(queue);
        }

        @Override
        public void checkAccess(String name) {
            assertThat(name).isEqualTo(queue.name());
        }

        @Override
        public QueueDocument begin(String name, String jobTitle) {
            checkAccess(name);
            title = jobTitle;
            return new QueueDocument() {
                private final ByteArrayOutputStream whole = new ByteArrayOutputStream();
                private volatile boolean isAborted;

                @Override
                public void write(byte[] bytes) throws IOException {
                    for (int at = 0; at < bytes.length; at += offer(bytes[at]) ? 1 : 0) {
                        requireUp();
                        if (isAborted) {
                            throw new IOException("aborted");
                        }
                    }
                    whole.write(bytes);
                }

                @Override
                public void submit() {
                    submitted.add(whole.toByteArray());
                }

                @Override
                public void abort() {
                    isAborted = true;
                }
            };
        }

        private boolean offer(byte next) {
            try {
                return printer.offer(next, 5, TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        }

        private void requireUp() throws IOException {
            if (isDown) {
                throw new IOException("stopped");
            }
        }
    }
}
