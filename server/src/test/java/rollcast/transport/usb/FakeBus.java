package rollcast.transport.usb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.usb4java.LibUsb;

/** A USB bus that keeps libusb's rules, and fails a test that would crash the real library. */
public final class FakeBus implements UsbBus {
    public static final UsbDevice.Interface TWO_WAY = new UsbDevice.Interface(0, 0, 7, 2, 0x03, 0x82);

    private final List<Gadget> plugged = new CopyOnWriteArrayList<>();
    private int lastAddress;

    public Gadget plug(String id, String serial, UsbDevice.Interface... interfaces) {
        Gadget gadget =
                new Gadget(new UsbDevice(999, ++lastAddress, "999-1." + lastAddress, id, List.of(interfaces)), serial);
        plugged.add(gadget);
        return gadget;
    }

    void unplug(Gadget gadget) {
        plugged.remove(gadget);
    }

    @Override
    public List<UsbDevice> devices() {
        return plugged.stream().map(gadget -> gadget.device).toList();
    }

    @Override
    public Handle open(UsbDevice device) throws IOException {
        Gadget gadget = plugged.stream()
                .filter(each -> each.device.equals(device))
                .findFirst()
                .orElseThrow(() -> new Failure(LibUsb.ERROR_NO_DEVICE));
        Failure.check(gadget.forbidden ? LibUsb.ERROR_ACCESS : 0);
        gadget.handles.incrementAndGet();
        return new Opened(gadget);
    }

    public static final class Gadget extends FakeEndpoints {
        public final UsbDevice device;
        public volatile boolean kernelDriver = true;
        public volatile boolean forbidden;
        public volatile byte[] idReply = {};
        public final AtomicInteger handles = new AtomicInteger();
        final String serial;

        final AtomicInteger stalls = new AtomicInteger();
        final AtomicInteger reads = new AtomicInteger();
        volatile boolean claimed;
        volatile int alternate;

        /** The byte, or libusb's error. */
        volatile int portStatus = 0x18;

        private Gadget(UsbDevice device, String serial) {
            this.device = device;
            this.serial = serial;
        }
    }

    private final class Opened implements Handle {
        private final Gadget gadget;
        private final AtomicInteger transfers = new AtomicInteger();
        private volatile boolean closed;
        private volatile boolean halted;
        private volatile int claimed = -1;

        Opened(Gadget gadget) {
            this.gadget = gadget;
        }

        @Override
        public String serialNumber() {
            return gadget.serial;
        }

        @Override
        public int kernelDriverActive(int number) {
            assertThat(closed).isFalse();
            if (!plugged.contains(gadget)) {
                return LibUsb.ERROR_NO_DEVICE;
            }
            return gadget.kernelDriver ? 1 : 0;
        }

        @Override
        public int detachKernelDriver(int number) {
            gadget.kernelDriver = false;
            return 0;
        }

        @Override
        public int attachKernelDriver(int number) {
            gadget.kernelDriver = !gadget.claimed;
            return gadget.claimed ? LibUsb.ERROR_BUSY : 0;
        }

        @Override
        public int claim(int number) {
            if (gadget.kernelDriver || gadget.claimed) {
                return LibUsb.ERROR_BUSY;
            }
            gadget.claimed = true;
            claimed = number;
            return 0;
        }

        @Override
        public int release(int number) {
            if (claimed != number) {
                return LibUsb.ERROR_NOT_FOUND;
            }
            gadget.claimed = false;
            claimed = -1;
            return 0;
        }

        @Override
        public int selectAlternate(int number, int alternate) {
            gadget.alternate = alternate;
            return 0;
        }

        @Override
        public int clearHalt(int endpoint) {
            halted = false;
            return 0;
        }

        @Override
        public int control(int requestType, int request, int value, int index, ByteBuffer data) {
            if (request == 1) {
                assertThat(List.of(requestType, value, index)).containsExactly(0xA1, 0, claimed);
                data.put(0, (byte) gadget.portStatus);
                return gadget.portStatus < 0 ? gadget.portStatus : 1;
            }
            assertThat(List.of(requestType, request, value, index >> 8)).containsExactly(0xA1, 0, 0, claimed);
            data.put(0, gadget.idReply);
            return gadget.idReply.length;
        }

        @Override
        public Transfer bulk(int endpoint, ByteBuffer data, Duration limit) {
            transfers.incrementAndGet();
            try {
                assertThat(!closed && data.isDirect() && data.capacity() > 0).isTrue();
                assertThat(gadget.device.interfaces())
                        .anyMatch(port -> port.number() == claimed
                                && port.alternate() == gadget.alternate
                                && (port.in() == endpoint || port.out() == endpoint));
                if (!plugged.contains(gadget)) {
                    return new Transfer(LibUsb.ERROR_NO_DEVICE, 0);
                }
                return endpoint >= 0x80 ? send(data) : receive(data);
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            } finally {
                transfers.decrementAndGet();
            }
        }

        private Transfer send(ByteBuffer data) {
            gadget.reads.incrementAndGet();
            byte[] packet = gadget.packets.poll();
            if (packet == null) {
                return new Transfer(LibUsb.SUCCESS, 0);
            }
            if (packet.length > data.capacity()) {
                return new Transfer(LibUsb.ERROR_OVERFLOW, 0);
            }
            data.put(0, packet);
            return new Transfer(LibUsb.SUCCESS, packet.length);
        }

        private Transfer receive(ByteBuffer data) throws InterruptedException {
            if (halted || gadget.stalls.getAndDecrement() > 0) {
                halted = true;
                return new Transfer(LibUsb.ERROR_PIPE, 0);
            }
            int count = 0;
            while (count < data.capacity()
                    && gadget.received.offer(data.get(count), count == 0 ? 5 : 0, TimeUnit.MILLISECONDS)) {
                count++;
            }
            return new Transfer(count < data.capacity() ? LibUsb.ERROR_TIMEOUT : LibUsb.SUCCESS, count);
        }

        @Override
        public void close() {
            assertThat(closed).isFalse();
            assertThat(transfers).hasValue(0);
            closed = true;
            gadget.handles.decrementAndGet();
        }
    }
}
