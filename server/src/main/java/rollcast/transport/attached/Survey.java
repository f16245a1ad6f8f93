package rollcast.transport.attached;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import rollcast.message.Message;
import rollcast.message.MessageCode;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.setting.Settings;
import rollcast.transport.DeviceFiles;
import rollcast.transport.DeviceUri;
import rollcast.transport.LinkSettings;
import rollcast.transport.attached.Sysfs.Node;
import rollcast.transport.queue.LoopGuard;
import rollcast.transport.queue.QueueTransport;
import rollcast.transport.queue.Spooler;
import rollcast.transport.usb.UsbBus;
import rollcast.transport.usb.UsbDevice;
import rollcast.transport.usb.UsbPrinter;
import rollcast.windows.ComPort;
import rollcast.windows.Windows;

/**
 * The printers and ports of this machine. Taking it opens no serial port and disturbs no job.
 *
 * @param problems why the list may be incomplete
 */
public record Survey(List<Attached> devices, List<Message> problems) {
    public static Survey take(Profiles profiles) {
        return take(profiles, LoopGuard.withoutServer());
    }

    /** Lists the attached printers, without the queues that lead back to the server. */
    public static Survey take(Profiles profiles, LoopGuard loops) {
        return take(profiles, UsbBus.system(), Path.of("/")).and(ofQueues(profiles, Spooler.system(), loops));
    }

    private static Survey ofQueues(Profiles profiles, Spooler spooler, LoopGuard loops) {
        try {
            return new Survey(
                    spooler.queues().stream()
                            .filter(queue -> !loops.leadsBack(queue))
                            .map(queue -> queue(queue, profiles))
                            .toList(),
                    List.of());
        } catch (IOException e) {
            return new Survey(List.of(), List.of(MessageCode.SPOOLER_DOWN.with(Message.of(e))));
        }
    }

    /** Looks for dev and sys in the given root. */
    public static Survey take(Profiles profiles, UsbBus bus, Path root) {
        Sysfs sysfs = new Sysfs(root);
        List<Attached> devices = new ArrayList<>();
        List<Message> problems = new ArrayList<>();
        try {
            List<UsbPrinter> printers = UsbPrinter.on(bus);
            printers.forEach(printer -> devices.add(usb(printer, hasTwin(printer, printers), sysfs, profiles)));
        } catch (IOException e) {
            problems.add(Message.of(e));
        }
        if (Windows.isHost()) {
            ComPort.all()
                    .forEach(port ->
                            devices.add(new Attached("serial", "serial:" + port.name(), "", "", "", "", Message.NONE)));
        } else {
            sysfs.usblpNodes().forEach(node -> devices.add(attached("lp", "file", node, profiles)));
            sysfs.serialNodes().forEach(node -> devices.add(attached("serial", "serial", node, profiles)));
        }
        return new Survey(List.copyOf(devices), List.copyOf(problems));
    }

    public Survey and(Survey other) {
        return new Survey(
                Stream.concat(devices.stream(), other.devices.stream()).toList(),
                Stream.concat(problems.stream(), other.problems.stream()).toList());
    }

    /** Clones share their serial number, which may even be the word "Printer". */
    private static boolean hasTwin(UsbPrinter printer, List<UsbPrinter> all) {
        return all.stream()
                .filter(other -> !other.equals(printer)
                        && other.device().id().equals(printer.device().id()))
                .anyMatch(other -> printer.serial().isEmpty() || other.serial().equals(printer.serial()));
    }

    private static Attached usb(UsbPrinter printer, boolean hasTwin, Sysfs sysfs, Profiles profiles) {
        UsbDevice device = printer.device();
        // A printer that the kernel holds cannot be asked, but the kernel has asked it.
        Optional<Node> held = sysfs.usblpNodes().stream()
                .filter(node -> node.usb("busnum").equals(Integer.toString(device.bus()))
                        && node.usb("devnum").equals(Integer.toString(device.address())))
                .findFirst();
        String id = held.map(Node::ieee1284Id).orElse(printer.ieee1284Id());
        // The link will compare libusb's spelling, which differs from the kernel's outside ASCII.
        String serial = held.filter(node -> printer.serial().isEmpty())
                .map(node -> node.usb("serial"))
                .orElse(printer.serial());
        Settings settings = serial.isEmpty() ? Settings.NONE : Settings.NONE.with(LinkSettings.SERIAL, serial);
        settings = hasTwin ? settings.with(LinkSettings.USB_SOCKET, device.socket()) : settings;
        // One that Rollcast itself holds cannot be asked for its ID either, but its descriptors name the model.
        Node described = held.orElse(sysfs.usbDevice(device.socket()));
        String profile = suggest(profiles, device.id(), id.isEmpty() ? "MDL:" + described.usb("product") : id);
        String uri = uri("usb", "//" + device.id(), settings, profile);
        String name = name(id, label(described));
        return new Attached("usb", uri, name, device.id(), id, profile, printer.problem());
    }

    private static Attached attached(String kind, String scheme, Node node, Profiles profiles) {
        Path path = node.path();
        String id = node.ieee1284Id();
        String profile = suggest(profiles, node.usbId(), id);
        String uri = uri(scheme, path.toString(), Settings.NONE, profile);
        Message problem = Files.isReadable(path) && Files.isWritable(path) ? Message.NONE : DeviceFiles.forbidden(path);
        return new Attached(kind, uri, name(id, label(node)), node.usbId(), id, profile, problem);
    }

    private static Attached queue(Spooler.Queue queue, Profiles profiles) {
        String profile = suggest(profiles, "", "MDL:" + queue.model());
        String uri = uri("queue", QueueTransport.address(queue.name()), Settings.NONE, profile);
        return new Attached("queue", uri, name("", queue.name()), "", "", profile, Message.NONE);
    }

    private static String suggest(Profiles profiles, String usbId, String ieee1284Id) {
        return profiles.suggest(usbId, ieee1284Id).map(Profile::id).orElse("");
    }

    private static String uri(String scheme, String address, Settings link, String profile) {
        Settings model = profile.isEmpty() ? Settings.NONE : new Settings(Map.of("profile", profile));
        return new DeviceUri(scheme, address, link.over(model)).toString();
    }

    private static String label(Node node) {
        return node.usb("manufacturer") + " " + node.usb("product");
    }

    /** The device chooses these words, and they go to a terminal. */
    private static String name(String ieee1284Id, String label) {
        String name = field(ieee1284Id, "MFG|MANUFACTURER") + " " + field(ieee1284Id, "MDL|MODEL");
        return (name.isBlank() ? label : name).replaceAll("\\p{Cc}", " ").strip();
    }

    private static String field(String ieee1284Id, String keys) {
        Matcher field =
                Pattern.compile("(?i)(?:^|;)\\s*(?:" + keys + "):([^;]*)").matcher(ieee1284Id);
        return field.find() ? field.group(1).strip() : "";
    }
}
