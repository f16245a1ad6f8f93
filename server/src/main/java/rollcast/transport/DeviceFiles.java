package rollcast.transport;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import rollcast.setting.SettingException;

/** Paths in device URIs, and what to tell a shopkeeper when a device does not open. */
public final class DeviceFiles {
    private static final int TYPE_BITS = 0xF000;
    private static final int CHARACTER_DEVICE = 0x2000;

    private DeviceFiles() {}

    /** Reads {@code /dev/x} or {@code ///dev/x}. */
    public static Path path(DeviceUri uri, String example) {
        String text = uri.address().replaceFirst("^///(?=[A-Za-z]:)|^//(?=/)", "");
        String advice = "\"%s:%s\" needs a full path; write %s, say".formatted(uri.scheme(), uri.address(), example);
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

    public static String missing(Object device) {
        return "There is no " + device + "; check that the printer is plugged in and switched on";
    }

    public static String inUse(Object device) {
        return device + " is in use by another program";
    }

    public static String forbidden(Path device) {
        String user = System.getProperty("user.name");
        String refusal = "Rollcast has no permission to use " + device;
        try {
            PosixFileAttributes node = Files.readAttributes(device, PosixFileAttributes.class);
            String group = node.group().getName();
            return node.permissions().contains(PosixFilePermission.GROUP_WRITE) && !group.equals("root")
                    ? "%s; add the user %s to the group %s, then restart Rollcast".formatted(refusal, user, group)
                    : "%s; a udev rule must let the user %s read and write it".formatted(refusal, user);
        } catch (IOException | UnsupportedOperationException e) {
            return refusal;
        }
    }

    public static String lost(Object device) {
        return "The link to " + device + " was lost";
    }
}
