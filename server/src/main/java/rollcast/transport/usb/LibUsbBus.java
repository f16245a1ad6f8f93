package rollcast.transport.usb;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.usb4java.BufferUtils;
import org.usb4java.ConfigDescriptor;
import org.usb4java.Context;
import org.usb4java.Device;
import org.usb4java.DeviceDescriptor;
import org.usb4java.DeviceHandle;
import org.usb4java.DeviceList;
import org.usb4java.InterfaceDescriptor;
import org.usb4java.LibUsb;
import rollcast.message.MessageCode;
import rollcast.transport.LinkException;

/** The real bus. Each use has its own context, since an old one misses new devices where hotplug events are lacking. */
final class LibUsbBus implements UsbBus {
    private static final long CONTROL_TIMEOUT_MS = 2000;
    private static final int MAX_TIERS = 7;

    @Override
    public List<UsbDevice> devices() throws IOException {
        Context context = start();
        try {
            DeviceList list = list(context);
            List<UsbDevice> devices = new ArrayList<>();
            list.forEach(device -> devices.add(describe(device)));
            LibUsb.freeDeviceList(list, true);
            return devices;
        } finally {
            LibUsb.exit(context);
        }
    }

    @Override
    public Handle open(UsbDevice wanted) throws IOException {
        Context context = start();
        try {
            DeviceList list = list(context);
            DeviceHandle handle = new DeviceHandle();
            int result = LibUsb.ERROR_NO_DEVICE;
            for (Device device : list) {
                if (describe(device).equals(wanted)) {
                    result = LibUsb.open(device, handle);
                    break;
                }
            }
            LibUsb.freeDeviceList(list, true);
            Failure.check(result);
            return new Opened(context, handle);
        } catch (IOException e) {
            LibUsb.exit(context);
            throw e;
        }
    }

    private static Context start() throws IOException {
        try {
            Context context = new Context();
            int result = LibUsb.init(context);
            if (result < 0) {
                throw new LinkException(MessageCode.NO_USB_BUS.with());
            }
            return context;
        } catch (LinkageError e) {
            throw new LinkException(MessageCode.USB_LIBRARY_MISSING.with(), e);
        }
    }

    private static DeviceList list(Context context) throws Failure {
        DeviceList list = new DeviceList();
        Failure.check(LibUsb.getDeviceList(context, list));
        return list;
    }

    private static UsbDevice describe(Device device) {
        DeviceDescriptor descriptor = descriptor(device);
        return new UsbDevice(
                LibUsb.getBusNumber(device),
                LibUsb.getDeviceAddress(device),
                socket(device),
                "%04x:%04x".formatted(descriptor.idVendor(), descriptor.idProduct()),
                interfaces(device));
    }

    private static String socket(Device device) {
        ByteBuffer ports = ByteBuffer.allocateDirect(MAX_TIERS);
        return IntStream.range(0, LibUsb.getPortNumbers(device, ports))
                .mapToObj(tier -> Integer.toString(Byte.toUnsignedInt(ports.get(tier))))
                .collect(joining(".", LibUsb.getBusNumber(device) + "-", ""));
    }

    private static DeviceDescriptor descriptor(Device device) {
        DeviceDescriptor descriptor = new DeviceDescriptor();
        LibUsb.getDeviceDescriptor(device, descriptor);
        return descriptor;
    }

    private static List<UsbDevice.Interface> interfaces(Device device) {
        ConfigDescriptor configuration = new ConfigDescriptor();
        if (LibUsb.getActiveConfigDescriptor(device, configuration) < 0) {
            return List.of();
        }
        try {
            return Arrays.stream(configuration.iface())
                    .flatMap(each -> Arrays.stream(each.altsetting()))
                    .map(setting -> new UsbDevice.Interface(
                            Byte.toUnsignedInt(setting.bInterfaceNumber()),
                            Byte.toUnsignedInt(setting.bAlternateSetting()),
                            Byte.toUnsignedInt(setting.bInterfaceClass()),
                            Byte.toUnsignedInt(setting.bInterfaceProtocol()),
                            bulkEndpoint(setting, LibUsb.ENDPOINT_OUT),
                            bulkEndpoint(setting, LibUsb.ENDPOINT_IN)))
                    .toList();
        } finally {
            LibUsb.freeConfigDescriptor(configuration);
        }
    }

    private static int bulkEndpoint(InterfaceDescriptor setting, byte direction) {
        return Arrays.stream(setting.endpoint())
                .filter(end -> (end.bmAttributes() & LibUsb.TRANSFER_TYPE_MASK) == LibUsb.TRANSFER_TYPE_BULK)
                .filter(end -> (end.bEndpointAddress() & LibUsb.ENDPOINT_DIR_MASK) == direction)
                .mapToInt(end -> Byte.toUnsignedInt(end.bEndpointAddress()))
                .findFirst()
                .orElse(0);
    }

    private record Opened(Context context, DeviceHandle handle) implements Handle {
        @Override
        public String serialNumber() {
            byte index = descriptor(LibUsb.getDevice(handle)).iSerialNumber();
            return Objects.requireNonNullElse(LibUsb.getStringDescriptor(handle, index), "")
                    .trim();
        }

        @Override
        public int kernelDriverActive(int number) {
            return LibUsb.kernelDriverActive(handle, number);
        }

        @Override
        public int detachKernelDriver(int number) {
            return LibUsb.detachKernelDriver(handle, number);
        }

        @Override
        public int attachKernelDriver(int number) {
            return LibUsb.attachKernelDriver(handle, number);
        }

        @Override
        public int claim(int number) {
            return LibUsb.claimInterface(handle, number);
        }

        @Override
        public int release(int number) {
            return LibUsb.releaseInterface(handle, number);
        }

        @Override
        public int selectAlternate(int number, int alternate) {
            return LibUsb.setInterfaceAltSetting(handle, number, alternate);
        }

        @Override
        public int clearHalt(int endpoint) {
            return LibUsb.clearHalt(handle, (byte) endpoint);
        }

        @Override
        public int control(int requestType, int request, int value, int index, ByteBuffer data) {
            return LibUsb.controlTransfer(
                    handle, (byte) requestType, (byte) request, (short) value, (short) index, data, CONTROL_TIMEOUT_MS);
        }

        @Override
        public Transfer bulk(int endpoint, ByteBuffer data, Duration timeout) {
            IntBuffer count = BufferUtils.allocateIntBuffer();
            int result = LibUsb.bulkTransfer(handle, (byte) endpoint, data, count, timeout.toMillis());
            return new Transfer(result, count.get(0));
        }

        @Override
        public void close() {
            LibUsb.close(handle);
            LibUsb.exit(context);
        }
    }
}
