package rollcast.transport.usb;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import rollcast.windows.UsbPrint;
import rollcast.windows.WindowsError;

/** Windows's driver: a read stays under way until there is something to say, and a write until all of it is taken. */
final class FakeUsbPrint implements UsbPrint {
    private static final int DEVICE_NOT_CONNECTED = 1167;

    private final List<Printer> plugged = new CopyOnWriteArrayList<>();

    Printer plug(String name, int socket) {
        Printer printer = new Printer(new Listed(
                "\\\\?\\usb#" + name + "#{28d78fad-5a12-11d1-ae5b-0000f803a8c2}",
                "PCIROOT(0)#PCI(1400)#USBROOT(0)#USB(" + socket + ")"));
        plugged.add(printer);
        return printer;
    }

    void unplug(Printer printer) {
        plugged.remove(printer);
    }

    @Override
    public List<Listed> list() {
        return plugged.stream().map(printer -> printer.listed).toList();
    }

    @Override
    public File open(String path) throws WindowsError {
        Printer printer = at(path).orElseThrow(() -> new WindowsError(WindowsError.FILE_NOT_FOUND));
        if (printer.isOpen.getAndSet(true)) {
            throw new WindowsError(WindowsError.SHARING_VIOLATION);
        }
        return printer;
    }

    @Override
    public boolean hasQueue(String path) {
        return at(path).filter(printer -> printer.hasQueue).isPresent();
    }

    private Optional<Printer> at(String path) {
        return plugged.stream().filter(each -> each.listed.path().equals(path)).findFirst();
    }

    private interface Progress {
        Optional<byte[]> make() throws WindowsError, InterruptedException;
    }

    final class Printer extends FakeEndpoints implements File {
        final AtomicInteger calls = new AtomicInteger();
        final AtomicInteger heldWrites = new AtomicInteger();
        volatile byte[] id = {};
        volatile byte portStatus = 0x18;
        volatile int readError;
        volatile boolean hasQueue;

        private final Listed listed;
        private final AtomicBoolean isOpen = new AtomicBoolean();

        private Printer(Listed listed) {
            this.listed = listed;
        }

        @Override
        public PendingCall read(int maxBytes) {
            return call(() -> {
                if (readError != 0) {
                    throw new WindowsError(readError);
                }
                return Optional.ofNullable(packets.poll(5, TimeUnit.MILLISECONDS));
            });
        }

        @Override
        public PendingCall write(byte[] bytes) {
            AtomicInteger taken = new AtomicInteger();
            return call(() -> {
                for (; taken.get() < bytes.length; taken.incrementAndGet()) {
                    if (!received.offer(bytes[taken.get()], 5, TimeUnit.MILLISECONDS)) {
                        heldWrites.incrementAndGet();
                        return Optional.empty();
                    }
                }
                return Optional.of(bytes);
            });
        }

        @Override
        public PendingCall control(int code, int maxBytes) {
            assertThat(code).isIn(0x220030, 0x220034);
            return call(() -> Optional.of(code == 0x220034 ? id : new byte[] {portStatus}));
        }

        @Override
        public void close() {
            assertThat(calls).hasValue(0);
            assertThat(isOpen.getAndSet(false)).isTrue();
        }

        /** Fails a test that uses a call after its end, when the real one has freed its memory. */
        private PendingCall call(Progress progress) {
            calls.incrementAndGet();
            return new PendingCall() {
                private boolean hasEnded;

                @Override
                public Optional<byte[]> await(Duration time) throws WindowsError {
                    assertThat(hasEnded).isFalse();
                    try {
                        if (!plugged.contains(Printer.this)) {
                            throw new WindowsError(DEVICE_NOT_CONNECTED);
                        }
                        Optional<byte[]> moved = progress.make();
                        moved.ifPresent(any -> cancel());
                        return moved;
                    } catch (WindowsError e) {
                        cancel();
                        throw e;
                    } catch (InterruptedException e) {
                        throw new AssertionError(e);
                    }
                }

                @Override
                public void cancel() {
                    assertThat(hasEnded).isFalse();
                    hasEnded = true;
                    calls.decrementAndGet();
                }
            };
        }
    }
}
