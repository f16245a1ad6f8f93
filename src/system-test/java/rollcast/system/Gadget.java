package rollcast.system;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.concurrent.Semaphore;
import rollcast.emulator.Event;
import rollcast.emulator.VirtualPrinter;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;

/** A USB printer: guest/gadget.py on the guest's bus, and the virtual printer behind it on the host. */
final class Gadget implements AutoCloseable {
    /** The ids, the interface's class and its protocol. 1209:0001 is set aside for tests. */
    enum Kind {
        TWO_WAY("1209:0001 7 2"),
        ONE_WAY("1209:0001 7 1"),
        /** An Epson TM that is set to its vendor's class, which only the package's udev rule gives to the service. */
        EPSON("04b8:0202 255 2");

        private final String arguments;

        Kind(String arguments) {
            this.arguments = arguments;
        }
    }

    static final Profile PROFILE = Profiles.builtIn().get(Profiles.DEFAULT_ID);

    /** GET_PORT_STATUS's answers: selected with no error, and the same with an error and no paper. */
    private static final String WELL = "18";

    private static final String PAPER_EMPTY = "30";

    final Tray tray;
    final VirtualPrinter printer;

    private final Guest guest;
    private final String name;
    private final Kind kind;
    private final Semaphore resumed = new Semaphore(0);
    private volatile long stallAtRows = Long.MAX_VALUE;
    private VirtioPort port;

    Gadget(Guest guest, String name, Kind kind, Path paperFolder) throws IOException {
        this.guest = guest;
        this.name = name;
        this.kind = kind;
        tray = new Tray(paperFolder);
        printer = VirtualPrinter.start(PROFILE, tray);
        printer.pace(1);
    }

    /** Starts the guest's side, which a power cut ends. */
    void switchOn() throws IOException {
        port = guest.open(name);
        guest.run("systemd-run --collect --unit=%s python3 /mnt/gadget.py %s %s".formatted(name, name, kind.arguments));
        // What comes before is left over from an earlier gadget on this port.
        while (!port.receive().word().equals("ready")) {}
        VirtioPort opened = port;
        Thread thread = new Thread(() -> relay(opened), name);
        thread.setDaemon(true);
        thread.start();
    }

    /** There are two sockets, 1 and 2, each on a bus of that number. Returns once udev has seen to the device. */
    void plugInto(int socket) throws Exception {
        guest.run("echo dummy_udc.%d >%s".formatted(socket - 1, controller()));
        Check.until(
                "the printer on the bus",
                () -> guest.succeeds("test -e /sys/bus/usb/devices/%d-1:1.0".formatted(socket)));
        guest.run("udevadm settle");
    }

    void unplug() throws IOException {
        guest.run("echo >" + controller());
    }

    void runOutOfPaper() throws IOException {
        printer.inject(Event.PAPER_OUT);
        port.send("status " + PAPER_EMPTY);
    }

    void loadPaper() throws IOException {
        printer.inject(Event.LOAD);
        port.send("status " + WELL);
    }

    /** Takes no further packet once that many more rows are printed, so that a job is sure to be in its middle. */
    void stallAfter(int rows) {
        stallAtRows = printer.rowsMoved() + rows;
    }

    void awaitStall() throws Exception {
        Check.until("the printer to be in the middle of a job", resumed::hasQueuedThreads);
    }

    void resume() {
        stallAtRows = Long.MAX_VALUE;
        resumed.release();
    }

    @Override
    public void close() throws IOException {
        resume();
        printer.close();
        if (guest.isOn()) {
            // This unplugs it too.
            guest.run("systemctl stop " + name);
        }
        port.close();
    }

    private void relay(VirtioPort from) {
        try {
            VirtualPrinter.Connection connection = printer.connect(reply -> reply(reply, from), () -> {});
            while (true) {
                connection.write(from.receive().bytes());
                if (printer.rowsMoved() >= stallAtRows) {
                    resumed.acquireUninterruptibly();
                }
                from.send("room");
            }
        } catch (IOException e) {
            // The guest or the printer has been switched off.
        }
    }

    private void reply(byte[] bytes, VirtioPort to) {
        try {
            if (kind != Kind.ONE_WAY) {
                to.send("reply " + HexFormat.of().formatHex(bytes));
            }
        } catch (IOException e) {
            // The guest has been switched off.
        }
    }

    private String controller() {
        return "/sys/kernel/config/usb_gadget/" + name + "/UDC";
    }
}
