package rollcast.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import rollcast.emulator.Receipt;
import rollcast.emulator.VirtualPrinter;
import rollcast.escpos.ModelInquiry;
import rollcast.profile.Profiles;

/** A network printer with 58 mm paper that tells its model. Like a real one, it serves one connection at a time. */
final class TellingPrinter implements AutoCloseable {
    final List<Receipt> tray = new CopyOnWriteArrayList<>();

    private final VirtualPrinter printer =
            VirtualPrinter.start(Profiles.builtIn().get("epson-tm-m10"), tray::add);
    private final ServerSocket port;

    TellingPrinter(int number) throws IOException {
        port = new ServerSocket(number, 1, InetAddress.getLoopbackAddress());
        Thread thread = new Thread(this::serve, "telling printer");
        thread.setDaemon(true);
        thread.start();
    }

    private void serve() {
        while (!port.isClosed()) {
            try (Socket link = port.accept();
                    VirtualPrinter.Connection connection = printer.connect(reply -> send(link, reply), () -> {})) {
                byte[] buffer = new byte[4096];
                InputStream in = link.getInputStream();
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    byte[] bytes = Arrays.copyOf(buffer, count);
                    if (Arrays.equals(bytes, ModelInquiry.question())) {
                        send(link, "_TM-m10\0".getBytes(UTF_8));
                    } else {
                        connection.write(bytes);
                    }
                }
            } catch (IOException hungUp) {
                // The next connection is served.
            }
        }
    }

    private static void send(Socket link, byte[] reply) {
        try {
            link.getOutputStream().write(reply);
        } catch (IOException hungUp) {
            // Nobody waits for it.
        }
    }

    @Override
    public void close() throws IOException {
        port.close();
        printer.close();
    }
}
