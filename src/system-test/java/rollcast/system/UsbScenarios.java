package rollcast.system;

import static rollcast.system.Gadget.Kind.EPSON;
import static rollcast.system.Gadget.Kind.ONE_WAY;
import static rollcast.system.Gadget.Kind.TWO_WAY;

import java.util.List;
import rollcast.emulator.Event;

/** What befalls a USB printer. */
final class UsbScenarios {
    static final String LIBUSB = "usb://1209:0001";
    static final String USBLP = "file:/dev/usb/lp0";

    private UsbScenarios() {}

    /** The paper ends before one job, and in the middle of the next. Nothing prints twice. */
    static void paperOut(Bench bench, String uri) throws Exception {
        Service service = bench.service();
        Gadget gadget = bench.gadget(TWO_WAY);
        Order first = Order.brief("first");
        Order second = Order.lengthy("second");
        service.add("till", uri);

        gadget.runOutOfPaper();
        service.awaitCondition("till", "paper-out");
        int job = service.print("till", first);
        service.checkWaiting(job, "Out of paper");
        gadget.loadPaper();
        service.awaitConfirmed(job);

        gadget.printer.injectAfterRows(Order.MIDDLE_ROWS, Event.PAPER_OUT);
        job = service.print("till", second);
        service.awaitCondition("till", "paper-out");
        service.checkWaiting(job, "Out of paper");
        gadget.loadPaper();
        service.awaitConfirmed(job);

        gadget.tray.check(List.of(first, second), "first", "second");
    }

    /** The cable is pulled in the middle of a job, and goes back into another socket. */
    static void replug(Bench bench, String uri) throws Exception {
        Service service = bench.service();
        Gadget gadget = bench.gadget(TWO_WAY);
        Order broken = Order.lengthy("broken");
        Order next = Order.brief("next");
        service.add("till", uri);

        gadget.stallAfter(Order.MIDDLE_ROWS);
        int job = service.print("till", broken);
        gadget.awaitStall();
        gadget.unplug();
        gadget.resume();
        service.awaitCondition("till", "unreachable");
        service.checkWaiting(job, "");
        int nextJob = service.print("till", next);
        gadget.plugInto(2);
        service.awaitConfirmed(job);
        service.awaitConfirmed(nextJob);

        gadget.tray.check(List.of(broken, next), "part of broken", "REPRINT broken", "next");
    }

    /** The printer is removed from Rollcast while a write is blocked in the kernel, and is added again. */
    static void blockedWrite(Bench bench, String uri) throws Exception {
        Service service = bench.service();
        Gadget gadget = bench.gadget(TWO_WAY);
        Order canceled = Order.lengthy("canceled");
        Order next = Order.brief("next");
        service.add("till", uri);
        gadget.stallAfter(Order.MIDDLE_ROWS);
        service.print("till", canceled);
        gadget.awaitStall();
        service.awaitCondition("till", "silent");

        service.removePrinters();
        service.add("till", uri);
        gadget.resume();
        service.awaitConfirmed(service.print("till", next));

        gadget.tray.check(List.of(canceled, next), "part of canceled", "next");
    }

    /** A printer cannot answer, and its link is closed after the job. None of the job may be lost with the link. */
    static void oneWay(Bench bench, String uri) throws Exception {
        Service service = bench.service();
        Gadget gadget = bench.gadget(ONE_WAY);
        List<Order> orders = List.of(Order.lengthy("first"), Order.brief("second"));
        service.add("till", uri + "?idle-link=release");

        for (Order order : orders) {
            service.awaitCompleted(service.print("till", order), false);
            Check.until("the link to be closed", () -> service.guest().succeeds("true </dev/usb/lp0"));
        }

        gadget.tray.await(orders, "first", "second");
    }

    /** A printer that cannot answer says through GET_PORT_STATUS that it has no paper. */
    static void portStatus(Bench bench) throws Exception {
        Service service = bench.service();
        Gadget gadget = bench.gadget(ONE_WAY);
        Order first = Order.brief("first");
        Order second = Order.brief("second");
        service.add("till", LIBUSB);
        service.awaitCompleted(service.print("till", first), false);
        gadget.tray.await(List.of(first), "first");

        gadget.runOutOfPaper();
        service.awaitCondition("till", "paper-out");
        int job = service.print("till", second);
        service.checkWaiting(job, "Out of paper");
        gadget.loadPaper();
        service.awaitCompleted(job, false);

        gadget.tray.await(List.of(first, second), "first", "second");
    }

    /** Two printers have the same ids and serial number. Neither ever gets the other's job. */
    static void twins(Bench bench) throws Exception {
        Service service = bench.service();
        Gadget bar = bench.gadget(TWO_WAY);
        Gadget kitchen = bench.gadget(TWO_WAY);
        List<Order> orders = List.of(Order.brief("beer"), Order.brief("soup"), Order.brief("wine"), Order.brief("pie"));

        service.add("either", LIBUSB + "?serial=0001");
        Check.contains(service.awaitCondition("either", "unreachable"), "More than one");
        service.removePrinters();

        List<String> listed = service.usbUris();
        Check.equal(listed.size(), 2, "the count of USB printers");
        service.add("bar", uriInSocket(listed, "1-1"));
        service.add("kitchen", uriInSocket(listed, "2-1"));
        int beer = service.print("bar", orders.get(0));
        service.awaitConfirmed(service.print("kitchen", orders.get(1)));
        service.awaitConfirmed(beer);
        Check.equal(service.usbUris(), listed, "the list while both are in use");

        bar.unplug();
        service.awaitCondition("bar", "unreachable");
        int wine = service.print("bar", orders.get(2));
        service.awaitConfirmed(service.print("kitchen", orders.get(3)));
        service.checkWaiting(wine, "in socket 1-1");
        bar.plugInto(1);
        service.awaitConfirmed(wine);

        bar.tray.check(orders, "beer", "wine");
        kitchen.tray.check(orders, "soup", "pie");
    }

    /** The package's udev rule lets the service open an Epson that does not call itself a printer. */
    static void vendorClass(Bench bench) throws Exception {
        Service service = bench.service();
        Gadget gadget = bench.gadget(EPSON);
        Order order = Order.brief("order");

        service.add("till", "usb:");
        service.awaitConfirmed(service.print("till", order));

        gadget.tray.check(List.of(order), "order");
    }

    private static String uriInSocket(List<String> uris, String socket) {
        return uris.stream()
                .filter(uri -> uri.contains("usb-socket=" + socket))
                .findFirst()
                .orElseThrow(() -> new AssertionError("Expected socket " + socket + " in " + uris));
    }
}
