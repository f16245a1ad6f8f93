package rollcast.testing;

import com.hp.jipp.encoding.Attribute;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import rollcast.emulate.EmulatorServer;
import rollcast.emulator.Event;
import rollcast.emulator.Receipt;
import rollcast.emulator.VirtualPrinter;
import rollcast.printer.Printer;
import rollcast.profile.Profile;
import rollcast.profile.Profiles;
import rollcast.server.PrintServer;
import rollcast.transport.DeviceUri;

/** A virtual printer at the end of a real socket or pty, and a client of the queue that feeds it. */
public final class Bench implements AutoCloseable {
    private static final AtomicInteger NAMES = new AtomicInteger();

    public final String name = "p" + NAMES.incrementAndGet();
    public final List<Receipt> tray = new CopyOnWriteArrayList<>();
    public final Profile profile;
    public final VirtualPrinter printer;
    public final String uri;
    public IppClient client;

    private final AutoCloseable line;
    private List<Receipt> lastShown = List.of();

    /** {@code kind} is "socket PROFILE" or "serial PROFILE". */
    public Bench(String kind) throws IOException {
        String id = kind.substring(kind.indexOf(' ') + 1);
        profile = Profiles.builtIn().get(id);
        if (kind.startsWith("serial")) {
            PtyPrinter pty = new PtyPrinter(profile, 460800, tray::add);
            line = pty;
            printer = pty.printer();
            uri = "serial:" + pty.path() + "?baud=460800&dither=threshold&profile=" + id;
        } else {
            // A shared server goes on calling a closed bench, so no later one may get its port.
            InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), Ports.free());
            EmulatorServer socket = EmulatorServer.start(profile, address, tray::add);
            line = socket;
            printer = socket.printer();
            uri = socket.uri() + "?dither=threshold&profile=" + id;
        }
    }

    /** Sets the printer up, with more settings such as "on-doubt=hold". */
    public Printer plugInto(PrintServer server, String... settings) {
        client = IppClient.of(server.port(), name);
        return server.printers().put(name, DeviceUri.parse(uri + "&" + String.join("&", settings)));
    }

    public void injectAfterRows(long rows, Event event) {
        if (event == Event.POWER_CYCLE && line instanceof PtyPrinter pty) {
            pty.losePowerAfterRows(rows);
        } else {
            printer.injectAfterRows(rows, event);
        }
    }

    public int print(int... pages) {
        return client.print(Slips.document(profile, pages));
    }

    public int print(int page, Attribute<?> template) {
        return client.print(Slips.document(profile, page), template);
    }

    /** See {@link Slips#read}. Paper that is still on the roll counts too. */
    public List<String> paper() {
        printer.showRoll(roll ->
                lastShown = Stream.concat(tray.stream(), Stream.of(roll)).toList());
        return Slips.read(lastShown.size() > tray.size() ? lastShown : tray);
    }

    /** With or without the suffix of a reason that stops nothing. */
    public void awaitReason(String reason) {
        Wait.patiently()
                .until(
                        client::printerReasons,
                        reasons -> reasons.contains(reason) || reasons.contains(reason + "-warning"));
    }

    @Override
    public void close() throws Exception {
        line.close();
    }
}
