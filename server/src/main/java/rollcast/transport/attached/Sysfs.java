package rollcast.transport.attached;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What /dev and /sys say about devices. No device is opened, and one that goes away meanwhile reads as empty. */
record Sysfs(Path root) {
    /**
     * A device node.
     *
     * @param path the name that is most likely to stay the same
     * @param folder the hardware's folder, which may not exist
     */
    record Node(Path path, Path folder) {
        String ieee1284Id() {
            return text(folder.resolve("ieee1284_id"));
        }

        /** An attribute of the USB device that the node belongs to. */
        String usb(String attribute) {
            for (Path above = folder; above != null; above = above.getParent()) {
                if (Files.exists(above.resolve("idVendor"))) {
                    return text(above.resolve(attribute));
                }
            }
            return "";
        }

        String usbId() {
            return usb("idVendor").isEmpty() ? "" : usb("idVendor") + ":" + usb("idProduct");
        }
    }

    List<Node> usblpNodes() {
        return entries("dev/usb", "lp\\d+").stream()
                .map(node -> new Node(node, real(classFolder("usbmisc", node).resolve("device"))))
                .toList();
    }

    Node usbDevice(String socket) {
        Path folder = root.resolve("sys/bus/usb/devices").resolve(socket);
        return new Node(folder, folder);
    }

    List<Node> serialNodes() {
        return entries("dev", "tty.+|rfcomm\\d+|cu\\..+").stream()
                .filter(this::hasHardware)
                .map(node -> new Node(
                        stableName(node).orElse(node),
                        real(classFolder("tty", node).resolve("device"))))
                .toList();
    }

    /** Consoles have no hardware, and Linux makes ttyS nodes of type 0 for UARTs that are not there. */
    private boolean hasHardware(Path node) {
        Path tty = classFolder("tty", node);
        return !node.getFileName().toString().startsWith("tty")
                || (Files.exists(tty.resolve("device"))
                        && !text(tty.resolve("type")).equals("0"));
    }

    private Optional<Path> stableName(Path node) {
        return entries("dev/serial/by-id", "[^?]+").stream()
                .filter(link -> real(link).equals(real(node)))
                .findFirst();
    }

    private Path classFolder(String deviceClass, Path node) {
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
