package rollcast.transport;

import java.nio.file.Path;
import rollcast.message.MessageCode;
import rollcast.profile.Profile;
import rollcast.setting.SettingException;
import rollcast.transport.file.FileTransport;
import rollcast.transport.queue.LoopGuard;
import rollcast.transport.queue.QueueTransport;
import rollcast.transport.queue.Spooler;
import rollcast.transport.serial.SerialTransport;
import rollcast.transport.usb.UsbBus;
import rollcast.transport.usb.UsbTransport;

/** Picks the transport for a device URI's scheme. */
public final class Transports {
    private Transports() {}

    /**
     * Checks the URI, and touches neither the network nor the disk.
     *
     * @param paperFolder where a virtual printer saves its receipts
     * @throws SettingException if the scheme is unknown or the address is wrong
     */
    public static Transport of(DeviceUri uri, Profile profile, Path paperFolder) {
        return of(uri, profile, paperFolder, PeerCheck.NONE, LoopGuard.withoutServer());
    }

    /** The transport for a URI. The check applies to a network printer, and the guard to an installed queue. */
    public static Transport of(DeviceUri uri, Profile profile, Path paperFolder, PeerCheck check, LoopGuard loops) {
        return switch (uri.scheme()) {
            case "socket" -> new SocketTransport(HostPort.parse(uri.address()), check);
            case "serial" -> SerialTransport.of(uri);
            case "usb" -> UsbTransport.of(uri, UsbBus.system());
            case "queue" -> QueueTransport.of(uri, Spooler.system(), loops);
            case "file" -> FileTransport.of(uri);
            case "virtual" -> {
                if (!uri.address().matches("/*")) {
                    throw new SettingException(MessageCode.VIRTUAL_HAS_NO_ADDRESS.with());
                }
                yield new VirtualTransport(profile, paperFolder);
            }
            default -> throw new SettingException(MessageCode.UNKNOWN_SCHEME.with(uri.scheme()));
        };
    }
}
