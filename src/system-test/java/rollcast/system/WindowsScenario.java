package rollcast.system;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import rollcast.emulate.EmulatorServer;
import rollcast.emulator.Printed;
import rollcast.emulator.Receipt;
import rollcast.picture.Bitmap;

/** One PC, from the installer to its removal. Each step builds on the one before. src/system-test/windows runs it. */
final class WindowsScenario {
    private static final String SERVICE_KEY = "'HKLM\\System\\CurrentControlSet\\Services\\Rollcast'";
    private static final Duration SHUTDOWN = Duration.ofSeconds(5);

    private final Pc pc = new Pc();
    private final UsbPrintGadget usb = new UsbPrintGadget(Path.of("paper/usb"));
    private final List<Order> orders = new ArrayList<>();

    private interface Step {
        void run() throws Exception;
    }

    private WindowsScenario() throws IOException {}

    public static void main(String[] unused) throws Exception {
        WindowsScenario test = new WindowsScenario();
        step("prepare", test::prepare);
        step("port-in-use", test::portInUse);
        step("install", test::install);
        step("stop", test::stop);
        step("socket", test::socket);
        step("usb", test::usb);
        step("paper-out", test::paperOut);
        step("replug", test::replug);
        step("queue", test::queue);
        step("com-port", test::comPort);
        step("commands", test::commands);
        step("upgrade", test::upgrade);
        step("shutdown", test::shutdown);
        step("shared-usb", test::sharedUsb);
        step("uninstall", test::uninstall);
        test.pc.switchOff();
        System.exit(0);
    }

    private static void step(String name, Step step) {
        Instant start = Instant.now();
        System.out.printf("%-18s", name);
        try {
            step.run();
        } catch (Exception | AssertionError e) {
            System.out.println("FAILED");
            e.printStackTrace(System.out);
            System.exit(1);
        }
        System.out.printf(
                "passed in %d s%n", Duration.between(start, Instant.now()).toSeconds());
    }

    private void prepare() throws Exception {
        pc.boot();
        pc.run("winecfg -v win10 && cp postscript.ppd usbprint.sys " + Pc.DRIVE_C + " && wine reg import printers.reg");
        pc.run("wine sc create usbprint type= kernel start= auto binpath= 'C:\\usbprint.sys'");
        pc.switchOff();
        pc.boot();
    }

    /** The owner left another server running. */
    @SuppressWarnings("try") // The port is only held.
    private void portInUse() throws Exception {
        try (ServerSocket other = new ServerSocket(8631)) {
            Check.equal(pc.install(), 2, "the installer's exit code");
        }
        String log = Files.readString(Pc.PROGRAM.resolve("install.log"));
        Check.contains(log, "The service does not answer");
        Check.contains(log, "8631");
        Check.that(!hasStoppedInOrder(), "a service that has failed, so that Windows would restart it");
    }

    private void install() throws Exception {
        Check.equal(pc.install(), 0, "the installer's exit code");
        Check.that(pc.answers(), "a server that answers as soon as the installer ends");
        Check.contains(pc.run("wine reg query " + SERVICE_KEY + " /v ObjectName"), "LocalService");
        Check.contains(Files.readString(Pc.STATE.resolve("rollcast.log")), "Rollcast is ready");
        Path menu = Pc.DRIVE_C.resolve("ProgramData/Microsoft/Windows/Start Menu/Programs/Rollcast");
        Check.contains(Files.readString(menu.resolve("Rollcast.url")), "URL=http://localhost:8631/\r");
    }

    /** Windows takes any other end for a failure, and would start the service again in the middle of an upgrade. */
    private void stop() throws Exception {
        pc.run("wine net stop Rollcast");
        Check.until(
                "the service to end",
                () -> pc.attempt("pgrep -f '[r]ollcast-service'").exit() != 0);
        Check.that(hasStoppedInOrder(), "a service that has said that it has stopped");
        Check.that(Files.notExists(Pc.STATE.resolve("server-url")), "a server that was closed");
        pc.run("wine net start Rollcast");
        Check.until("the service to answer", pc::answers);
    }

    private boolean hasStoppedInOrder() throws IOException {
        return pc.run("wine sc query Rollcast").matches("(?s).*STOPPED\\s+WIN32_EXIT_CODE +: 0 .*");
    }

    @SuppressWarnings("try") // The printer is reached through its port.
    private void socket() throws Exception {
        Tray tray = new Tray(Path.of("paper/socket"));
        try (EmulatorServer printer = EmulatorServer.start(Gadget.PROFILE, new InetSocketAddress(9002), tray)) {
            pc.add("kitchen", "socket://192.168.77.50?profile=generic-80");
            pc.awaitConfirmed(pc.printByIpp("kitchen", "receipt.pdf"));
            checkReceipt(tray.pieces());
            Check.until(
                    "the printer's hardware address",
                    () -> pc.printer("kitchen").path("hardwareAddress").asText(),
                    "00:26:ab:01:02:03"::equals);
        }
        pc.call("DELETE", "/printers/kitchen", "");
    }

    private void usb() throws Exception {
        String offered = pc.usbUris().get(0);
        Check.contains(offered, "usb://04b8:0e28?");
        Check.contains(offered, "serial=J7KF012345");
        Check.contains(pc.call("GET", "/devices", "").toString(), "EPSON TM-T20III");
        pc.add("till", "usb://04b8:0e28?serial=J7KF012345&profile=generic-80");
        pc.awaitConfirmed(pc.printByIpp("till", "receipt.pdf"));
        checkReceipt(usb.tray.pieces());
        usb.tray.pieces().clear();
    }

    /** Before one job, and in the middle of the next. */
    private void paperOut() throws Exception {
        usb.setPaper(false);
        String why = pc.awaitCondition("till", "paper-out");
        int first = print(Order.brief("first"));
        Check.contains(why, "paper");
        pc.checkWaiting(first, "");
        usb.setPaper(true);
        pc.awaitConfirmed(first);

        int second = printToTheMiddle("second");
        usb.setPaper(false);
        usb.resume();
        pc.awaitCondition("till", "paper-out");
        usb.setPaper(true);
        pc.awaitConfirmed(second);
        checkPaper("first", "second");
    }

    private void replug() throws Exception {
        int job = printToTheMiddle("pulled");
        usb.setPlugged(false);
        usb.resume();
        pc.awaitCondition("till", "unreachable");
        usb.setPlugged(true);
        pc.awaitConfirmed(job);
        checkPaper("part of pulled", "REPRINT pulled");
    }

    private void queue() throws Exception {
        Path printed = Path.of("queue.bin").toAbsolutePath();
        pc.run("wine add-queue.exe 'Küche & Bar (Copy 1)' '|cat >>" + printed + "'");
        pc.run("wine add-queue.exe Loop IP_OWN");
        List<String> offered = pc.call("GET", "/devices", "").findValuesAsText("uri").stream()
                .filter(uri -> uri.startsWith("queue:"))
                .toList();
        Check.equal(offered, List.of("queue:K%C3%BCche%20%26%20Bar%20%28Copy%201%29"), "the queues on offer");
        Check.contains(pc.type("rollcast add loop queue:Loop").output(), "prints to Rollcast itself");

        pc.add("bar", offered.get(0));
        pc.awaitCompleted(pc.printByIpp("bar", "receipt.pdf"), false);
        Check.until(
                "the job to leave the spooler",
                () -> Files.exists(printed) && !paperOf(printed).isEmpty());
        checkReceipt(paperOf(printed));
    }

    @SuppressWarnings("try") // The printer is reached through its port.
    private void comPort() throws Exception {
        Tray tray = new Tray(Path.of("paper/com"));
        try (EmulatorServer printer = EmulatorServer.start(Gadget.PROFILE, new InetSocketAddress(9003), tray)) {
            Order order = Order.brief("serial");
            Check.contains(pc.call("GET", "/devices", "").toString(), "serial:COM9");
            pc.add("line", "COM9?baud=115200&status=required");
            pc.awaitConfirmed(pc.print("line", order));
            tray.check(List.of(order), "serial");
            pc.call("DELETE", "/printers/line", "");
        }
    }

    /** They find the service's token, write UTF-8, and offer lines that can be pasted. */
    private void commands() throws Exception {
        pc.call("PATCH", "/printers/bar", "--data '{\"settings\": {\"info\": \"K\\u00fcche \\u03a9\"}}'");
        Check.contains(pc.type("rollcast set bar").output(), "Küche Ω");
        String status = pc.type("rollcast status").output();
        Check.contains(status, "http://192.168.77.1:8631/sign-in?code=");
        Check.contains(status, "█▀");
        String devices = pc.type("rollcast devices").output();
        Check.contains(devices, "It is already set up, as till.");
        Check.that(!devices.contains("queue:Loop"), "no queue that leads back: " + devices);
        Check.that(devices.lines().noneMatch(line -> line.matches(" *\\w+:\\S*&.*")), "no & in an address: " + devices);
        Check.equal(pc.type("rollcast backup C:\\backup.zip").exit(), 0, "the exit code of backup");
    }

    private void upgrade() throws Exception {
        usb.setPaper(false);
        pc.awaitCondition("till", "paper-out");
        int job = print(Order.brief("waiting"));
        Path options =
                Files.writeString(Pc.STATE.resolve("options.txt"), "\uFEFF--allow 192.168.77.0/24,127.0.0.1\r\n");
        Path stale = Files.createFile(Pc.PROGRAM.resolve("runtime/stale"));

        Check.equal(pc.install(), 0, "the installer's exit code");

        Check.that(Files.notExists(stale), "the old runtime to be gone");
        Check.contains(Files.readString(options), "--allow");
        pc.awaitCondition("till", "paper-out");
        pc.checkWaiting(job, "");
        usb.setPaper(true);
        pc.awaitConfirmed(job);
        checkPaper("waiting");
    }

    /** One job is stuck in its middle, so the server cannot stop in time. Another has just been accepted. */
    private void shutdown() throws Exception {
        int stuck = printToTheMiddle("stuck");
        int accepted = print(Order.brief("accepted"));
        pc.run("wine net stop Rollcast &");
        Thread.sleep(SHUTDOWN.toMillis());
        pc.switchOff();
        usb.resume();

        pc.boot();
        Check.until("the service to start with the PC", pc::answers);
        pc.awaitConfirmed(stuck);
        pc.awaitConfirmed(accepted);
        checkPaper("part of stuck", "REPRINT stuck", "accepted");
    }

    /** The till's queue is installed while Rollcast has the printer open. */
    private void sharedUsb() throws Exception {
        Check.that(usb.isOpen(), "a link that is kept while no queue shares the printer");
        pc.run("wine add-queue.exe Till USB001");
        Check.until("Rollcast to let go", () -> !usb.isOpen());
        pc.awaitConfirmed(print(Order.brief("shared")));
        Check.until("Rollcast to let go again", () -> !usb.isOpen());
        checkPaper("shared");
    }

    private void uninstall() throws Exception {
        pc.run("wine '" + Pc.PROGRAM + "/uninstall.exe' /S");
        // The uninstaller goes on as a copy of itself.
        Check.until("the program to be gone", () -> Files.notExists(Pc.PROGRAM));
        Check.that(!pc.answers(), "no server");
        Check.that(pc.attempt("wine reg query " + SERVICE_KEY).exit() != 0, "no service");
        Check.that(Files.exists(Pc.STATE.resolve("rollcast.db")), "the state to be kept");

        Check.equal(pc.install(), 0, "the exit code of a new installation");
        Check.contains(pc.printer("till").path("uri").asText(), "J7KF012345");
    }

    private int print(Order order) throws IOException {
        orders.add(order);
        return pc.print("till", order);
    }

    private int printToTheMiddle(String name) throws Exception {
        usb.stallAfter(Order.MIDDLE_ROWS);
        int job = print(Order.lengthy(name));
        Check.until("the printer to be in the middle of a job", usb::isStalled);
        return job;
    }

    private void checkPaper(String... expected) {
        usb.tray.check(orders, expected);
        usb.tray.pieces().clear();
    }

    private static void checkReceipt(List<Bitmap> paper) throws IOException {
        List<Bitmap> expected = paperOf(Path.of("expected.bin"));
        Check.that(!expected.isEmpty() && paper.equals(expected), "the same paper as Linux makes of the PDF");
    }

    private static List<Bitmap> paperOf(Path bytes) throws IOException {
        return Printed.decode(Gadget.PROFILE, Files.readAllBytes(bytes)).receipts().stream()
                .map(Receipt::paper)
                .toList();
    }
}
