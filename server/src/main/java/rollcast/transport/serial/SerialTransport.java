package rollcast.transport.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.transport.DeviceFiles;
import rollcast.transport.DeviceUri;
import rollcast.transport.FlowControl;
import rollcast.transport.Link;
import rollcast.transport.LinkException;
import rollcast.transport.LinkSettings;
import rollcast.transport.Traits;
import rollcast.transport.Transport;
import rollcast.windows.ComPort;
import rollcast.windows.Windows;

/** A printer on a serial port, a USB serial adapter or Bluetooth rfcomm: 8 data bits, no parity, 1 stop bit. */
public final class SerialTransport implements Transport {
    private static final boolean WINDOWS = Windows.isHost();
    private static final Pattern BLUETOOTH = Pattern.compile("(?i)rfcomm.*|\\\\Device\\\\BthModem.*");
    private static final Pattern USB = Pattern.compile("(?i)(ttyACM|cu\\.usbmodem|\\\\Device\\\\USBSER).*");
    private static final int DATA_BITS = 8;

    /** With the start bit and the stop bit. */
    private static final int FRAME_BITS = DATA_BITS + 2;

    private static final int READ_TIMEOUT_MS = 200;
    private static final int WINDOWS_ACCESS_DENIED = 5;

    private final Path device;
    private final int baud;
    private final FlowControl flow;

    private SerialTransport(Path device, int baud, FlowControl flow) {
        this.device = device;
        this.baud = baud;
        this.flow = flow;
    }

    public static Transport of(DeviceUri uri) {
        Path device = WINDOWS && uri.address().matches("(?i)COM\\d+")
                ? Path.of(uri.address())
                : DeviceFiles.path(uri, "serial:/dev/ttyUSB0?baud=19200");
        return new SerialTransport(
                device, uri.settings().get(LinkSettings.BAUD), uri.settings().get(LinkSettings.FLOW));
    }

    /**
     * Bluetooth and a printer's own USB port appear as serial lines, but have no baud rate. USB also has flow control.
     */
    @Override
    public Traits traits() {
        String kernelName = kernelName();
        boolean isUsb = USB.matcher(kernelName).matches();
        return new Traits(
                Traits.Medium.SERIAL,
                isUsb || flow != FlowControl.NONE,
                isUsb || BLUETOOTH.matcher(kernelName).matches() ? 0 : baud / FRAME_BITS);
    }

    /** The kernel's name for the port, which shows its driver. Empty for a port that is unplugged. */
    private String kernelName() {
        if (WINDOWS) {
            return ComPort.all().stream()
                    .filter(port -> port.name().equalsIgnoreCase(device.toString()))
                    .map(ComPort::device)
                    .findFirst()
                    .orElse("");
        }
        try {
            return String.valueOf((Files.exists(device) ? device.toRealPath() : device).getFileName());
        } catch (IOException unplugged) {
            return "";
        }
    }

    @Override
    public Link open() throws IOException {
        try {
            SerialPort port = openPort();
            // A pty has no pins: setDTR fails, and no busy line would ever rise.
            BooleanSupplier ready = switch (flow) {
                case DTR -> port.setDTR() ? port::getDSR : null;
                case RTS -> port.setDTR() ? port::getCTS : null;
                case NONE, XON -> null;
            };
            return new SerialLink(port, device, ready, flow);
        } catch (SerialPortInvalidPortException e) {
            throw new LinkException(DeviceFiles.missing(device), e);
        } catch (LinkageError e) {
            throw new LinkException(MessageCode.SERIAL_LIBRARY_MISSING.with(), e);
        }
    }

    SerialPort openPort() throws IOException {
        SerialPort port = SerialPort.getCommPort((WINDOWS ? device : realDevice()).toString());
        port.setComPortParameters(baud, DATA_BITS, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        port.setFlowControl(
                flow == FlowControl.RTS
                        ? SerialPort.FLOW_CONTROL_RTS_ENABLED | SerialPort.FLOW_CONTROL_CTS_ENABLED
                        : SerialPort.FLOW_CONTROL_DISABLED);
        port.setComPortTimeouts(
                SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, READ_TIMEOUT_MS, 0);
        if (!port.openPort(0)) {
            throw new LinkException(explain(port.getLastErrorCode()));
        }
        return port;
    }

    /** Given a path that is gone, jSerialComm would open a port of the same name in /dev. */
    private Path realDevice() throws IOException {
        Path real;
        try {
            real = device.toRealPath();
        } catch (AccessDeniedException e) {
            throw new LinkException(DeviceFiles.forbidden(device), e);
        } catch (IOException e) {
            throw new LinkException(DeviceFiles.missing(device), e);
        }
        if (!DeviceFiles.isCharacterDevice(real)) {
            throw new LinkException(notAPort());
        }
        return real;
    }

    private Message explain(int error) {
        if (WINDOWS) {
            return error == WINDOWS_ACCESS_DENIED ? DeviceFiles.inUse(device) : DeviceFiles.missing(device);
        }
        return switch (error) {
            case 1, 13 -> DeviceFiles.forbidden(device); // EPERM, EACCES
            // ENOENT, which jSerialComm also gives for a port that this process has open.
            case 2 -> Files.exists(device) ? MessageCode.DEVICE_IN_OWN_USE.with(device) : DeviceFiles.missing(device);
            case 6, 19 -> DeviceFiles.missing(device); // ENXIO, ENODEV
            case 11, 16, 35 -> DeviceFiles.inUse(device); // EAGAIN, EBUSY, and EAGAIN on macOS
            case 22 -> MessageCode.BAUD_UNSUPPORTED.with(device, baud); // EINVAL
            case 25 -> notAPort(); // ENOTTY
            default -> MessageCode.SERIAL_ERROR.with(device, error);
        };
    }

    private Message notAPort() {
        return MessageCode.NOT_A_SERIAL_PORT.with(device);
    }
}
