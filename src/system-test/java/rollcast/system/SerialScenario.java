package rollcast.system;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.Arrays;
import java.util.List;
import rollcast.emulator.VirtualPrinter;

/** The service may open a serial port from inside its sandbox. The line has no handshake. */
final class SerialScenario {
    private SerialScenario() {}

    static void run(Bench bench) throws Exception {
        Service service = bench.service();
        Tray tray = new Tray(bench.folder.resolve("printer"));
        Order order = Order.brief("order");
        try (SocketChannel line = SocketChannel.open(UnixDomainSocketAddress.of(Guest.socket(Guest.UART)));
                VirtualPrinter printer = VirtualPrinter.start(Gadget.PROFILE, tray)) {
            new Thread(() -> relay(line, printer), "serial line").start();
            service.add("till", "serial:/dev/ttyS1?baud=115200&status=required");
            service.awaitConfirmed(service.print("till", order));
        }
        tray.check(List.of(order), "order");
    }

    private static void relay(SocketChannel line, VirtualPrinter printer) {
        VirtualPrinter.Connection connection = printer.connectSerial(reply -> reply(reply, line));
        ByteBuffer received = ByteBuffer.allocate(256);
        try {
            while (line.read(received.clear()) >= 0) {
                connection.write(Arrays.copyOf(received.array(), received.position()));
            }
        } catch (IOException e) {
            // The scenario is over.
        }
    }

    private static void reply(byte[] bytes, SocketChannel line) {
        try {
            line.write(ByteBuffer.wrap(bytes));
        } catch (IOException e) {
            // The scenario is over.
        }
    }
}
