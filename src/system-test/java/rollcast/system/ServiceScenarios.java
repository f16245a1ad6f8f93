package rollcast.system;

import static rollcast.system.Gadget.Kind.TWO_WAY;
import static rollcast.system.UsbScenarios.LIBUSB;
import static rollcast.system.UsbScenarios.USBLP;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import rollcast.emulator.Event;
import rollcast.emulator.VirtualPrinter;
import rollcast.picture.Bitmap;

/** What befalls the package and its service. */
final class ServiceScenarios {
    private ServiceScenarios() {}

    /** A first installation, with the printer already plugged in, and a PDF drawn inside the unit's sandbox. */
    static void install(Bench bench) throws Exception {
        Guest guest = bench.guest();
        Service service = new Service(guest);
        service.erase();
        Gadget gadget = bench.gadget(TWO_WAY);

        String said = service.install();
        Check.contains(said, "http://");
        Check.equal(service.property("UnitFileState"), "enabled", "the unit");
        Check.equal(guest.run("stat --format=%U /proc/" + service.property("MainPID")), "rollcast", "its user");
        Check.that(guest.succeeds("test -s /var/cache/rollcast/rollcast.jsa"), "an archive of classes");
        Check.contains(guest.run("rollcast devices"), "usb://1209:0001?serial=0001");

        service.add("till", service.usbUris().get(0));
        service.awaitConfirmed(service.print("till", "receipt.pdf", ""));
        Check.that(gadget.tray.pieces().equals(convertedOnHost(bench)), "the same paper as the host makes");
    }

    /** The server is killed in the middle of a job, and systemd starts it again. Then it is stopped in good order. */
    static void crash(Bench bench) throws Exception {
        Service service = bench.service();
        Guest guest = service.guest();
        Gadget gadget = bench.gadget(TWO_WAY);
        Order broken = Order.lengthy("broken");
        service.add("till", LIBUSB);
        gadget.stallAfter(Order.MIDDLE_ROWS);
        int job = service.print("till", broken);
        gadget.awaitStall();

        guest.run("systemctl kill --kill-whom=main --signal=KILL rollcast");
        Check.until(
                "systemd to start it again", () -> service.property("NRestarts").equals("1"));
        gadget.resume();
        service.awaitStart();
        service.awaitConfirmed(job);
        gadget.tray.check(List.of(broken), "part of broken", "REPRINT broken");

        Check.that(!guest.succeeds("test -e /dev/usb/lp0"), "libusb to have taken the printer from usblp");
        guest.run("systemctl stop rollcast");
        Check.equal(service.property("Result"), "success", "the end of the service");
        Check.that(guest.succeeds("test -e /dev/usb/lp0"), "usblp to have the printer again");
    }

    /** Computer and printer lose power in the middle of a job, with another just accepted. The clock comes back wrong. */
    static void powerCut(Bench bench) throws Exception {
        Service service = bench.service();
        Gadget gadget = bench.gadget(TWO_WAY);
        List<Order> orders = List.of(Order.brief("done"), Order.lengthy("broken"), Order.brief("waiting"));
        service.add("till", LIBUSB);
        int done = service.print("till", orders.get(0));
        service.awaitConfirmed(done);
        gadget.stallAfter(Order.MIDDLE_ROWS);
        int broken = service.print("till", orders.get(1));
        gadget.awaitStall();
        int waiting = service.print("till", orders.get(2));

        service.guest().cutPower();
        gadget.printer.inject(Event.POWER_CYCLE);
        gadget.resume();
        service.guest().boot(Instant.now().minus(Duration.ofDays(1)));
        gadget.switchOn();
        gadget.plugInto(1);
        service.awaitStart();

        for (int job : List.of(done, broken, waiting)) {
            service.awaitConfirmed(job);
        }
        // The virtual printer drops its paper as it loses power, so the cut that ends the spoiled part finds none.
        gadget.tray.check(orders, "done", "part of broken", "blank", "REPRINT broken", "waiting");
    }

    /** The released package has jobs waiting for paper, and a changed /etc/default/rollcast. */
    static void upgrade(Bench bench) throws Exception {
        Guest guest = bench.guest();
        Service service = new Service(guest);
        service.erase();
        service.installReleased();
        guest.run("echo 'ROLLCAST_SETTINGS=keep-documents=2h' >>/etc/default/rollcast");
        Gadget gadget = bench.gadget(TWO_WAY);
        List<Order> orders =
                List.of(Order.brief("done"), Order.lengthy("first"), Order.brief("second"), Order.brief("new"));
        service.add("till", USBLP);
        int done = service.print("till", orders.get(0));
        service.awaitConfirmed(done);
        gadget.runOutOfPaper();
        service.awaitCondition("till", "paper-out");
        int first = service.print("till", orders.get(1));
        int second = service.print("till", orders.get(2));
        String oldProcess = service.property("MainPID");

        String said = service.install();
        // After power-cut, the guest's clock is behind the package's date.
        Check.that(
                said.indexOf("Preparing a quicker") == said.lastIndexOf("Preparing a quicker"),
                "one archive of classes");
        Check.that(!service.property("MainPID").equals(oldProcess), "a new server");
        Check.contains(guest.run("cat /etc/default/rollcast"), "keep-documents=2h");
        service.awaitCondition("till", "paper-out");
        service.checkWaiting(first, "Out of paper");
        gadget.loadPaper();

        for (int job : List.of(done, first, second, service.print("till", orders.get(3)))) {
            service.awaitConfirmed(job);
        }
        gadget.tray.check(orders, "done", "first", "second", "new");
    }

    /** A server that outlives its Java can start no worker, so an update of Java must restart it. */
    static void javaUpdate(Bench bench) throws Exception {
        Service service = bench.service();
        Gadget gadget = bench.gadget(TWO_WAY);
        Order order = Order.brief("order");
        service.add("till", LIBUSB);
        String oldProcess = service.property("MainPID");

        service.triggerJavaUpdate();
        Check.that(!service.property("MainPID").equals(oldProcess), "a new server");
        service.awaitStart();
        service.awaitConfirmed(service.print("till", order));

        gadget.tray.check(List.of(order), "order");
    }

    private static List<Bitmap> convertedOnHost(Bench bench) throws Exception {
        Path bytes = bench.folder.resolve("host.bin");
        Process convert = Launcher.of("convert", Guest.SHARED + "/receipt.pdf", "--output", bytes.toString())
                .inheritIO()
                .start();
        Check.equal(convert.waitFor(), 0, "the exit status of convert");
        Tray tray = new Tray(bench.folder.resolve("host"));
        try (VirtualPrinter printer = VirtualPrinter.start(Gadget.PROFILE, tray)) {
            printer.connect(reply -> {}, () -> {}).write(Files.readAllBytes(bytes));
        }
        return tray.pieces();
    }
}
