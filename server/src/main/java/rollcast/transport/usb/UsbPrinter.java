package rollcast.transport.usb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import rollcast.message.Message;

/**
 * A printer on the bus, and what it says about itself. What is not known is empty.
 *
 * @param problem why it cannot be opened
 */
public record UsbPrinter(UsbDevice device, String serial, String ieee1284Id, Message problem) {
    static final int CLASS_REQUEST_IN = 0xA1;
    static final int GET_DEVICE_ID = 0;
    private static final int MAX_ID_BYTES = 1024;
    private static final int LENGTH_BYTES = 2;

    /** Leaves the kernel's driver in place, since it may be printing. */
    public static List<UsbPrinter> on(UsbBus bus) throws IOException {
        List<UsbPrinter> printers = new ArrayList<>();
        for (UsbDevice device : bus.devices()) {
            if (device.isPrinter()) {
                try (UsbBus.Handle handle = bus.open(device)) {
                    String id = ieee1284Id(handle, device.printerInterface().orElseThrow());
                    printers.add(new UsbPrinter(device, handle.serialNumber(), id, Message.NONE));
                } catch (UsbBus.Failure e) {
                    printers.add(new UsbPrinter(device, "", "", UsbTransport.explain(device, e)));
                }
            }
        }
        return printers;
    }

    /** USB printer class 1.1, section 4.2.1. */
    private static String ieee1284Id(UsbBus.Handle handle, UsbDevice.Interface iface) {
        if (handle.kernelDriverActive(iface.number()) == 1 || handle.claim(iface.number()) < 0) {
            return "";
        }
        ByteBuffer reply = ByteBuffer.allocateDirect(MAX_ID_BYTES);
        int count = handle.control(CLASS_REQUEST_IN, GET_DEVICE_ID, 0, iface.number() << 8 | iface.alternate(), reply);
        handle.release(iface.number());
        if (count <= LENGTH_BYTES) {
            return "";
        }
        // The length counts itself and is big-endian, but some firmware swaps it.
        int length = reply.getChar(0) <= count ? reply.getChar(0) : Character.reverseBytes(reply.getChar(0));
        int end = length > LENGTH_BYTES && length <= count ? length : count;
        return ISO_8859_1
                .decode(reply.slice(LENGTH_BYTES, end - LENGTH_BYTES))
                .toString()
                .trim();
    }
}
