package rollcast.benchmark;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32;
import rollcast.escpos.RawCommand;
import rollcast.escpos.RawReader;

/** A healthy generic-80 that takes no time to print, and notes when each receipt's first dot arrives. */
final class Sink implements AutoCloseable {
    /** No job is confirmed sooner than its profile's speed allows. */
    static final String PROFILE = "[sink]\nlike = generic-80\nspeed-mm-per-s = 1000000\n";

    record Receipt(long firstDotNanos, long cutNanos, long bytes, long rows, long checksum) {}

    private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    final BlockingQueue<Receipt> receipts = new LinkedBlockingQueue<>();

    Sink() throws IOException {
        Thread thread = new Thread(this::serve);
        thread.setDaemon(true);
        thread.start();
    }

    String uri() {
        return "socket://127.0.0.1:" + listener.getLocalPort() + "?max-length=100m&profile=sink";
    }

    Receipt next() throws InterruptedException {
        Receipt receipt = receipts.poll(3, TimeUnit.MINUTES);
        if (receipt == null) {
            throw new IllegalStateException("No receipt came");
        }
        return receipt;
    }

    private void serve() {
        while (!listener.isClosed()) {
            try (Socket socket = listener.accept()) {
                socket.setTcpNoDelay(true);
                print(new RawReader(new BufferedInputStream(socket.getInputStream()), 576), socket.getOutputStream());
            } catch (IOException e) {
                // The server has gone, and the next may come.
            }
        }
    }

    private void print(RawReader in, OutputStream out) throws IOException {
        CRC32 checksum = new CRC32();
        long firstDot = 0;
        long bytes = 0;
        long rows = 0;
        for (Optional<RawCommand> next = in.next(); next.isPresent(); next = in.next()) {
            byte[] command = next.get().bytes();
            bytes += command.length;
            firstDot = firstDot == 0 && next.get().inks() ? System.nanoTime() : firstDot;
            switch (next.get().name()) {
                case "DLE EOT" -> out.write(0x12);
                case "GS r" -> out.write(0);
                case "GS a" -> out.write(new byte[] {0x10, 0, 0, 0});
                case "GS ( H" -> out.write(new byte[] {0x37, 0x22, command[7], command[8], command[9], command[10], 0});
                case "GS v" -> {
                    rows += next.get().instruction().word(4);
                    checksum.update(command);
                }
                case "GS V" -> {
                    receipts.add(new Receipt(firstDot, System.nanoTime(), bytes, rows, checksum.getValue()));
                    checksum.reset();
                    firstDot = 0;
                    bytes = 0;
                    rows = 0;
                }
                default -> {}
            }
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
