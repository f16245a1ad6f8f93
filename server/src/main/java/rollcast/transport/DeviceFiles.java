package rollcast.transport;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.setting.SettingException;

/** Paths in device URIs, and what to tell a shopkeeper when a device does not open. */
public final class DeviceFiles {
    private static final int TYPE_BITS = 0xF000;
    private static final int CHARACTER_DEVICE = 0x2000;

    private DeviceFiles() {}

    /** Reads {@code /dev/x} or {@code ///dev/x}. */
    public static Path path(DeviceUri uri, String example) {
        String text = uri.address().replaceFirst("^///(?=[A-Za-z]:)|^//(?=/)", "");
        Message advice = MessageCode.PATH_NOT_FULL.with(uri.scheme(), uri.address(), example);
        try {
            Path path = Path.of(text);
            if (!path.isAbsolute() || text.startsWith("//") || text.endsWith("/")) {
                throw new SettingException(advice);
            }
            return path;
        } catch (InvalidPathException e) {
            throw new SettingException(advice);
        }
    }

    /** Printers and serial ports are character devices. Disks, pipes and folders are not. */
    public static boolean isCharacterDevice(Path path) {
        try {
            return Files.getAttribute(path, "unix:mode") instanceof Integer mode
                    && (mode & TYPE_BITS) == CHARACTER_DEVICE;
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }

    public static Message missing(Object device) {
        return MessageCode.DEVICE_MISSING.with(device);
    }

    public static Message inUse(Object device) {
        return MessageCode.DEVICE_IN_USE.with(device);
    }

    public static Message forbidden(Path device) {
        String user = System.getProperty("user.name");

        try {
            PosixFileAttributes node = Files.readAttributes(device, PosixFileAttributes.class);
            String group = node.group().getName();
            return node.permissions().contains(PosixFilePermission.GROUP_WRITE) && !group.equals("root")
                    ? MessageCode.DEVICE_NEEDS_GROUP.with(device, user, group)
                    : MessageCode.DEVICE_NEEDS_UDEV_RULE.with(device, user);
        } catch (IOException | UnsupportedOperationException e) {
            return MessageCode.DEVICE_FORBIDDEN.with(device);
        }
    }

    public static Message lost(Object device) {
        return MessageCode.LINK_LOST.with(device);
    }
}
