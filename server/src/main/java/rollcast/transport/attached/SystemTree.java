package rollcast.transport.attached;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What /dev and /sys say about ports. No device is opened, and one that goes away meanwhile reads as empty. */
record SystemTree(Path root) {
    /**
     * @param path the name that is most likely to stay the same
     * @param sysfs the hardware's folder, which may not exist
     */
    record Port(Path path, Path sysfs) {
        String ieee1284Id() {
            return text(sysfs.resolve("ieee1284_id"));
        }

        /** An attribute of the USB device that the port is part of. */
        String usb(String attribute) {
            for (Path folder = sysfs; folder != null; folder = folder.getParent()) {
                if (Files.exists(folder.resolve("idVendor"))) {
                    return text(folder.resolve(attribute));
                }
            }
            return "";
        }

        String usbId() {
            return usb("idVendor").isEmpty() ? "" : usb("idVendor") + ":" + usb("idProduct");
        }
    }

    List<Port> printerPorts() {
        return entries("dev/usb", "lp\\d+").stream()
                .map(node -> new Port(node, real(sysfs("usbmisc", node).resolve("device"))))
                .toList();
    }

    Port usbDevice(String socket) {
        Path folder = root.resolve("sys/bus/usb/devices").resolve(socket);
        return new Port(folder, folder);
    }

    List<Port> serialPorts() {
        return entries("dev", "tty.+|rfcomm\\d+|cu\\..+").stream()
                .filter(this::isFitted)
                .map(node -> new Port(
                        stableName(node).orElse(node), real(sysfs("tty", node).resolve("device"))))
                .toList();
    }

    /** Consoles have no hardware, and Linux makes ttyS nodes of type 0 for UARTs that are not there. */
    private boolean isFitted(Path node) {
        Path tty = sysfs("tty", node);
        return !node.getFileName().toString().startsWith("tty")
                || (Files.exists(tty.resolve("device"))
                        && !text(tty.resolve("type")).equals("0"));
    }

    private Optional<Path> stableName(Path node) {
        return entries("dev/serial/by-id", "[^?]+").stream()
                .filter(link -> real(link).equals(real(node)))
                .findFirst();
    }

    private Path sysfs(String deviceClass, Path node) {
        return root.resolve("sys/class").resolve(deviceClass).resolve(node.getFileName());
    }

    private List<Path> entries(String folder, String names) {
        try (Stream<Path> entries = Files.list(root.resolve(folder))) {
            return entries.filter(entry -> entry.getFileName().toString().matches(names))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            return path;
        }
    }

    private static String text(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8).trim();
        } catch (IOException e) {
            return "";
        }
    }
}
